using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Containers;

/// <summary>Watches what a decompressor yields. The framework neither checks a zip's CRC nor notices a gzip that is cut short.</summary>
internal sealed class UnpackedStream(Stream unpacked, RecordingSource source, uint? crc) : ForwardStream
{
    public const long MaxBytes = 32L << 30;
    public const string TooLarge = "it unpacks to more than the limit of 32 GiB. Split the recording.";

    // EEG packs to between a half and a twentieth of its size. The allowance is for a recording that starts with an hour or more of flat line.
    private const long MaxRatio = 100, AllowanceBytes = 32 << 20;

    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    private uint _crc = uint.MaxValue;
    private bool _ended;

    /// <summary>An end before this many bytes means that the file was cut short.</summary>
    public long LeastLength { get; init; }

    public long Count { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
            return 0;
        int count;
        try
        {
            count = unpacked.Read(buffer);
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw Damaged(e);
        }

        if ((Count += count) > MaxBytes)
            throw source.Error(TooLarge);
        if (Count > AllowanceBytes + MaxRatio * source.BytesRead)
            throw source.Error(
                $"it unpacks to over {AllowanceBytes >> 20} MiB plus {MaxRatio} times its size, which EEG does not. If it is a recording, unpack it first.");
        if (crc is not null)
            _crc = Extend(_crc, buffer[..count]);
        _ended = count == 0;
        if (_ended && crc is not null && crc != ~_crc)
            throw Damaged(null);
        if (_ended && Count < LeastLength)
            source.Warn("the compressed file is cut short. What it still holds is read.");
        return count;
    }

    private InvalidDataException Damaged(Exception? cause) => source.Error("the compressed data is damaged. Copy the file again.", cause);

    private static uint Extend(uint crc, ReadOnlySpan<byte> bytes)
    {
        uint[] table = CrcTable;
        foreach (byte b in bytes)
            crc = table[(byte)(crc ^ b)] ^ (crc >> 8);
        return crc;
    }

    private static uint CrcOfByte(int value) =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320));
}
