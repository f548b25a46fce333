using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Edge.Inference.Models;
using Edge.Storage.Files;
using Edge.Storage.Text;

namespace Edge.Storage.Models;

/// <summary>A model on disk: the line <c>attention-edge-model VERSION SHA256</c>, then the JSON that the hash covers.</summary>
public static class ModelFile
{
    public const int Version = 1;

    private const string Magic = "attention-edge-model";
    private const int MaxBytes = 16 << 20;

    public static void Write(string path, Model model) => AtomicFile.Write(path, ToBytes(model));

    public static byte[] ToBytes(Model model)
    {
        byte[] body = JsonSerializer.SerializeToUtf8Bytes(StoredModel.From(model), ModelJson.Default.StoredModel);
        return [.. Encoding.ASCII.GetBytes($"{Magic} {Version} {Hash(body)}\n"), .. body];
    }

    /// <summary>Whether the file starts like a model, however damaged the rest is.</summary>
    public static bool Recognises(string path)
    {
        using FileStream file = InputFile.Open(path);
        Span<byte> start = stackalloc byte[Magic.Length];
        return Encoding.ASCII.GetString(start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]) == Magic;
    }

    /// <exception cref="InvalidDataException">The file is missing, damaged, or from a later version.</exception>
    public static Model Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        if (!file.CanSeek || file.Length > MaxBytes)
            throw new InvalidDataException($"{path}: this is not a model, which is a plain file of at most {MaxBytes >> 20} MB.");
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return FromBytes(bytes, path);
    }

    /// <inheritdoc cref="Read"/>
    public static Model FromBytes(byte[] bytes, string name)
    {
        try
        {
            Model model = (JsonSerializer.Deserialize(CheckedBody(bytes), ModelJson.Default.StoredModel) ?? throw new JsonException()).ToModel();

            // Building a scorer checks the size of every parameter.
            model.CreateScorer(model.Channels);
            return model;
        }
        catch (Exception failure) when (failure is InvalidDataException or JsonException)
        {
            string cause = failure is JsonException ? "its contents are not those of a model. Train it again." : failure.Message;
            throw new InvalidDataException($"{name}: this model cannot be used: {cause}", failure);
        }
    }

    private static ReadOnlySpan<byte> CheckedBody(ReadOnlySpan<byte> bytes)
    {
        int end = bytes[..Math.Min(bytes.Length, 200)].IndexOf((byte)'\n');
        string[] header = Encoding.ASCII.GetString(end < 0 ? bytes[..Math.Min(bytes.Length, 200)] : bytes[..end]).TrimEnd('\r').Split(' ');
        if (header[0] != Magic)
            throw new InvalidDataException("it is not a model file. Name one that `attention-edge train` wrote.");
        if (header.Length > 1 && int.TryParse(header[1], out int version) && version > Version)
            throw new InvalidDataException($"its format is version {version}, and this program reads up to {Version}. Upgrade attention-edge.");
        ReadOnlySpan<byte> body = bytes[(end + 1)..];
        return header is [_, "1", var hash] && hash == Hash(body)
            ? body
            : throw new InvalidDataException("it is cut short or damaged (the checksum does not match). Copy it again, or train it again.");
    }

    private static string Hash(ReadOnlySpan<byte> body) => Convert.ToHexStringLower(SHA256.HashData(body));
}
