using System.Text.Json.Serialization;
using Edge.Dsp.Signals;
using Edge.Inference.Detectors;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;

namespace Edge.Storage.Models;

/// <summary>The JSON of a version 1 model file. It is apart from <see cref="Model"/>, so that the code can change and the files stay.</summary>
internal sealed record StoredModel(
    string Operator,
    string Detector,
    string[] Channels,
    string[] UnusedChannels,
    bool Below20Hz,
    bool Simulated,
    StoredSkill HeldOutBlocks,
    Dictionary<string, float[]> Parameters)
{
    private const int MaxBlocks = 1_000_000;

    public static StoredModel From(Model model)
    {
        (int hits, int misses, int falseAlarms, int rejections) = model.Skill.Blocks;
        return new(
            model.Operator, model.Detector.Name, [.. model.Channels], [.. model.UnusedChannels], model.Below20Hz, model.Simulated,
            new(hits, misses, falseAlarms, rejections), new(model.Parameters));
    }

    public Model ToModel()
    {
        (int hits, int misses, int falseAlarms, int rejections) = HeldOutBlocks;
        if (Channels.Length > SignalLayout.MaxChannels || Channels.Any(string.IsNullOrEmpty))
            throw new InvalidDataException($"it must name 1 to {SignalLayout.MaxChannels} channels.");
        if (new[] { hits, misses, falseAlarms, rejections }.Any(count => count is < 0 or > MaxBlocks))
            throw new InvalidDataException("its counts of held-out blocks are out of range.");
        DetectorKind kind = DetectorKind.Named(Detector)
            ?? throw new InvalidDataException("its detector is unknown to this program. Upgrade attention-edge.");
        return new(Operator, kind, Channels, UnusedChannels, Below20Hz, Simulated, new(new Confusion(hits, misses, falseAlarms, rejections)), Parameters);
    }
}

internal sealed record StoredSkill(int TruePositives, int FalseNegatives, int FalsePositives, int TrueNegatives);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(StoredModel))]
[JsonSerializable(typeof(string[]))]
internal sealed partial class ModelJson : JsonSerializerContext;
