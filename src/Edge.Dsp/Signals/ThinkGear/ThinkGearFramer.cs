namespace Edge.Dsp.Signals.ThinkGear;

/// <summary>Finds <c>AA AA length payload checksum</c> packets in a byte stream that may be split anywhere.</summary>
internal sealed class ThinkGearFramer
{
    private const byte Sync = 0xAA;
    private const int LongestPayload = 169;
    private const int HeaderBytes = 3;

    private readonly byte[] _held = new byte[1024];
    private int _start;
    private int _end;

    public long BadChecksums { get; private set; }

    /// <summary>Takes what it needs from <paramref name="bytes"/>. The payload is valid until the next call.</summary>
    public bool TryRead(ref ReadOnlySpan<byte> bytes, out ReadOnlySpan<byte> payload)
    {
        while (!TryReadHeld(out payload))
        {
            if (bytes.IsEmpty)
                return false;
            _held.AsSpan(_start.._end).CopyTo(_held);
            (_start, _end) = (0, _end - _start);
            int taken = Math.Min(bytes.Length, _held.Length - _end);
            bytes[..taken].CopyTo(_held.AsSpan(_end));
            bytes = bytes[taken..];
            _end += taken;
        }
        return true;
    }

    private bool TryReadHeld(out ReadOnlySpan<byte> payload)
    {
        // After a bad checksum the search goes on one byte later: a packet cut short has swallowed good ones.
        for (; _end - _start > HeaderBytes; _start++)
        {
            int length = _held[_start + 2];
            if (_held[_start] != Sync || _held[_start + 1] != Sync || length > LongestPayload)
                continue;
            int checksumAt = _start + HeaderBytes + length;
            if (checksumAt >= _end)
                break;
            payload = _held.AsSpan(_start + HeaderBytes, length);
            if (Checksum(payload) == _held[checksumAt])
            {
                _start = checksumAt + 1;
                return true;
            }
            BadChecksums++;
        }
        payload = default;
        return false;
    }

    private static byte Checksum(ReadOnlySpan<byte> payload)
    {
        int sum = 0;
        foreach (byte value in payload)
            sum += value;
        return (byte)~sum;
    }
}
