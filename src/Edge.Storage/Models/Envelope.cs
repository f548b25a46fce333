using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Edge.Storage.Files;
using Edge.Storage.Text;

namespace Edge.Storage.Models;

/// <summary>What every kind of model file shares: the line <c>MAGIC VERSION SHA256</c>, then the body that the hash covers.</summary>
/// <param name="Magic">Tells the kinds apart.</param>
/// <param name="Command">The command that writes this kind.</param>
/// <param name="MaxBytes">A larger file is refused unread.</param>
internal sealed record Envelope(string Magic, string Command, int MaxBytes)
{
    public const int Version = 1;

    public void Write(string path, byte[] body) => AtomicFile.Write(path, Wrap(body));

    public byte[] Wrap(byte[] body) => [.. Encoding.ASCII.GetBytes($"{Magic} {Version} {Hash(body)}\n"), .. body];

    public bool Recognises(string path)
    {
        using FileStream file = InputFile.Open(path);
        Span<byte> start = stackalloc byte[Magic.Length];
        return Encoding.ASCII.GetString(start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]) == Magic;
    }

    /// <summary>Any refusal, including one from <paramref name="parse"/>, names the file.</summary>
    public T Read<T>(string path, Func<ReadOnlySpan<byte>, T> parse) => ReadWhole(path, MaxBytes, bytes => parse(CheckedBody(bytes)));

    public T Unwrap<T>(byte[] bytes, string name, Func<ReadOnlySpan<byte>, T> parse) => Naming(name, () => parse(CheckedBody(bytes)));

    /// <summary>The same for a model that comes with no envelope.</summary>
    public static T ReadWhole<T>(string path, int maxBytes, Func<byte[], T> parse)
    {
        using FileStream file = InputFile.Open(path);
        if (!file.CanSeek || file.Length > maxBytes)
            throw new InvalidDataException($"{path}: this is not a model, which is a plain file of at most {maxBytes >> 20} MB.");
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return Naming(path, () => parse(bytes));
    }

    private static T Naming<T>(string name, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception failure) when (failure is InvalidDataException or JsonException)
        {
            string cause = failure is JsonException ? "its contents are not those of a model. Train it again." : failure.Message;
            throw new InvalidDataException($"{name}: this model cannot be used: {cause}", failure);
        }
    }

    private ReadOnlySpan<byte> CheckedBody(ReadOnlySpan<byte> bytes)
    {
        int end = bytes[..Math.Min(bytes.Length, 200)].IndexOf((byte)'\n');
        string[] header = Encoding.ASCII.GetString(end < 0 ? bytes[..Math.Min(bytes.Length, 200)] : bytes[..end]).TrimEnd('\r').Split(' ');
        if (header[0] != Magic)
        {
            string what = header[0].StartsWith("attention-edge-", StringComparison.Ordinal) ? "another kind of model" : "not a model file";
            throw new InvalidDataException($"it is {what}. Name one that `attention-edge {Command}` wrote.");
        }
        if (header.Length > 1 && int.TryParse(header[1], out int version) && version > Version)
            throw new InvalidDataException($"its format is version {version}, and this program reads up to {Version}. Upgrade attention-edge.");
        ReadOnlySpan<byte> body = bytes[(end + 1)..];
        return header is [_, "1", var hash] && hash == Hash(body)
            ? body
            : throw new InvalidDataException("it is cut short or damaged (the checksum does not match). Copy it again, or train it again.");
    }

    private static string Hash(ReadOnlySpan<byte> body) => Convert.ToHexStringLower(SHA256.HashData(body));
}
