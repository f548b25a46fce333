using Edge.Inference.Reaction;
using Edge.Storage.Drowsiness;
using Edge.Storage.Files;
using Edge.Storage.Models;

namespace Edge.Storage.Reaction;

/// <summary>A reaction-time model on disk: a checksum line, then its parameters and skill as safetensors.</summary>
public static class ReactionModelFile
{
    private static readonly Envelope Envelope = new("attention-edge-reaction", "reaction train", MaxBytes: 8 << 20);

    public static bool Recognises(string path) => Envelope.Recognises(path);

    public static void Write(string path, ReactionModel model) => AtomicFile.Write(path, ToBytes(model));

    public static byte[] ToBytes(ReactionModel model) => Envelope.Wrap(TensorBundle.Of(
        model.Channels, model.Parameters,
        ("operator", model.Operator), ("method", model.Method), ("simulated", model.Simulated), ("trials", model.Skill.Trials),
        ("maeMs", model.Skill.MaeMs), ("medianBaselineMaeMs", model.Skill.MedianBaselineMaeMs), ("pValue", model.Skill.Chance)).ToBytes());

    /// <exception cref="InvalidDataException">The file is missing, too large, damaged or of another kind. The message names it.</exception>
    public static ReactionModel Read(string path) => Envelope.Read(path, Parse);

    /// <inheritdoc cref="Read"/>
    public static ReactionModel FromBytes(byte[] bytes, string name) => Envelope.Unwrap(bytes, name, Parse);

    private static ReactionModel Parse(ReadOnlySpan<byte> body)
    {
        var file = TensorBundle.Parse(body);
        var skill = new ReactionSkill(file.Count("trials"), file.Figure("maeMs"), file.Figure("medianBaselineMaeMs"), file.Figure("pValue"));
        var model = new ReactionModel(file.Fact("operator"), file.Choice<ReactionMethod>("method"), file.Channels, file.Flag("simulated"), skill, file.Arrays);

        // Building a predictor checks the size of every parameter.
        _ = new ReactionPredictor(model);
        return model;
    }
}
