using System.IO.Compression;

namespace Edge.Device.Flight.Mavlink;

/// <summary>The bytes of a flight log that was gzipped or zipped to be sent on.</summary>
internal sealed class PackedLog(Stream unpacked, FileStream file, string path) : Stream
{
    // Telemetry packs to between a half and a tenth of its size.
    private const long MaxRatio = 100, AllowanceBytes = 16 << 20;

    private long _count;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _count; set => throw new NotSupportedException(); }

    /// <summary>Takes over the file. One that is not packed, or is a zip without a sole log, is returned as it is.</summary>
    public static Stream Unpack(FileStream file, string path)
    {
        Span<byte> start = stackalloc byte[2];
        if (!file.CanSeek || RandomAccess.Read(file.SafeFileHandle, start, 0) < start.Length)
            return file;
        if (start is [0x1F, 0x8B])
            return new PackedLog(new GZipStream(file, CompressionMode.Decompress), file, path);
        if (start is [(byte)'P', (byte)'K'] && OpenSoleEntry(file) is { } entry)
            return new PackedLog(entry, file, path);
        file.Position = 0;
        return file;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = unpacked.Read(buffer);
        }
        catch (InvalidDataException damage)
        {
            throw new InvalidDataException($"{path}: the compressed data is damaged. Copy the file again.", damage);
        }
        _count += count;
        return _count <= AllowanceBytes + MaxRatio * file.Position
            ? count
            : throw new InvalidDataException(
                $"{path}: it unpacks to over {AllowanceBytes >> 20} MiB plus {MaxRatio} times its size. If it is a log, unpack it first.");
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            unpacked.Dispose();
            file.Dispose();
        }
        base.Dispose(disposing);
    }

    // Ground stations keep a .rlog or .raw beside each .tlog, and people zip the whole folder.
    private static Stream? OpenSoleEntry(FileStream file)
    {
        try
        {
            ZipArchiveEntry[] entries =
                [.. new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true).Entries.Where(entry => entry.Name is not ("" or ['.', ..]))];
            if (entries.Length > 1)
                entries = [.. entries.Where(entry => entry.Name.EndsWith(".tlog", StringComparison.OrdinalIgnoreCase))];
            return entries is [{ IsEncrypted: false } sole] ? sole.Open() : null;
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            return null;
        }
    }
}
