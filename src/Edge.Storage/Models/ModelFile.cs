using System.Text.Json;
using Edge.Inference.Models;

namespace Edge.Storage.Models;

/// <summary>A model on disk: the line <c>attention-edge-model VERSION SHA256</c>, then the JSON that the hash covers.</summary>
public static class ModelFile
{
    public const int Version = Envelope.Version;

    private static readonly Envelope Envelope = new("attention-edge-model", "train", MaxBytes: 16 << 20);

    public static void Write(string path, Model model) => Envelope.Write(path, Body(model));

    public static byte[] ToBytes(Model model) => Envelope.Wrap(Body(model));

    /// <summary>Whether the file starts like a model, however damaged the rest is.</summary>
    public static bool Recognises(string path) => Envelope.Recognises(path);

    /// <exception cref="InvalidDataException">The file is missing, damaged, or from a later version.</exception>
    public static Model Read(string path) => Envelope.Read(path, Parse);

    /// <inheritdoc cref="Read"/>
    public static Model FromBytes(byte[] bytes, string name) => Envelope.Unwrap(bytes, name, Parse);

    private static byte[] Body(Model model) => JsonSerializer.SerializeToUtf8Bytes(StoredModel.From(model), ModelJson.Default.StoredModel);

    private static Model Parse(ReadOnlySpan<byte> body)
    {
        Model model = (JsonSerializer.Deserialize(body, ModelJson.Default.StoredModel) ?? throw new JsonException()).ToModel();

        // Building a scorer checks the size of every parameter.
        model.CreateScorer(model.Channels);
        return model;
    }
}
