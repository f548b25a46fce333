using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json;

namespace Edge.Network.History.Messages;

/// <summary>
/// A reply on the wire: gzipped JSON, cut to fit a broker's 32 KiB packets. Each part begins with its index and the
/// number of parts, as big-endian 16-bit numbers.
/// </summary>
internal sealed class ReplyParts
{
    private const int HeaderBytes = 4;
    private const int BodyBytes = 24 * 1024;
    private const int MostParts = 64;
    private const int MostJsonBytes = 16 * 1024 * 1024;

    private byte[]?[] _parts = [];

    public static IReadOnlyList<byte[]> Split(HistoryReply reply)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            JsonSerializer.Serialize(gzip, reply, HistoryJson.Default.HistoryReply);
        byte[][] bodies = [.. packed.ToArray().Chunk(BodyBytes)];
        if (bodies.Length > MostParts)
            return Split(new HistoryReply { Error = "the answer is too long to send. Ask for less." });
        return [.. bodies.Select((body, index) => WithHeader(body, index, bodies.Length))];
    }

    /// <returns>The reply once its last part has come, in whatever order, and null until then.</returns>
    public HistoryReply? Add(byte[] part)
    {
        try
        {
            Keep(part);
            return _parts.Contains(null) ? null : Unpack();
        }
        catch (Exception malformed) when (malformed is InvalidDataException or JsonException)
        {
            return new HistoryReply { Error = "its answer could not be read." };
        }
    }

    private static byte[] WithHeader(byte[] body, int index, int count)
    {
        byte[] part = new byte[HeaderBytes + body.Length];
        BinaryPrimitives.WriteUInt16BigEndian(part, (ushort)index);
        BinaryPrimitives.WriteUInt16BigEndian(part.AsSpan(sizeof(ushort)), (ushort)count);
        body.CopyTo(part, HeaderBytes);
        return part;
    }

    private void Keep(byte[] part)
    {
        if (part.Length is < HeaderBytes or > HeaderBytes + BodyBytes)
            throw new InvalidDataException();
        int index = BinaryPrimitives.ReadUInt16BigEndian(part);
        int count = BinaryPrimitives.ReadUInt16BigEndian(part.AsSpan(sizeof(ushort)));
        if (count > MostParts || index >= count)
            throw new InvalidDataException();
        if (_parts.Length != count)
            _parts = new byte[count][];
        _parts[index] = part[HeaderBytes..];
    }

    private HistoryReply Unpack()
    {
        using var gzip = new GZipStream(new MemoryStream([.. _parts.SelectMany(body => body!)]), CompressionMode.Decompress);
        using var json = new MemoryStream();
        byte[] block = new byte[BodyBytes];
        for (int length; (length = gzip.Read(block)) > 0;)
        {
            if (json.Length + length > MostJsonBytes)
                throw new InvalidDataException();
            json.Write(block, 0, length);
        }
        json.Position = 0;
        HistoryReply? reply = JsonSerializer.Deserialize(json, HistoryJson.Default.HistoryReply);

        // The serializer checks members for null, but not the items of a list.
        if (reply is null || reply.Shifts?.Any(shift => shift is null || shift.Hours.Any(hour => hour is null)) == true)
            throw new InvalidDataException();
        return reply;
    }
}
