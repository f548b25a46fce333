namespace Edge.Dsp.Signals.ThinkGear;

/// <summary>Finds <c>AA AA length payload checksum</c> packets in a byte stream that may be split anywhere.</summary>
internal sealed class ThinkGearFramer
{
    private const byte Sync = 0xAA;
    private const int LongestPayload = 169;
    private const int HeaderBytes = 3;

    private readonly byte[] held = new byte[1024];
    private int start;
    private int end;

    public long BadChecksums { get; private set; }

    /// <summary>Takes what it needs from <paramref name="bytes"/>. The payload is valid until the next call.</summary>
    public bool TryRead(ref ReadOnlySpan<byte> bytes, out ReadOnlySpan<byte> payload)
    {
        while (!TryReadHeld(out payload))
        {
            if (bytes.IsEmpty)
                return false;
            held.AsSpan(start..end).CopyTo(held);
            (start, end) = (0, end - start);
            int taken = Math.Min(bytes.Length, held.Length - end);
            bytes[..taken].CopyTo(held.AsSpan(end));
            bytes = bytes[taken..];
            end += taken;
        }
        return true;
    }

    private bool TryReadHeld(out ReadOnlySpan<byte> payload)
    {
        // After a bad checksum the search goes on one byte later: a packet cut short has swallowed good ones.
        for (; end - start > HeaderBytes; start++)
        {
            int length = held[start + 2];
            if (held[start] != Sync || held[start + 1] != Sync || length > LongestPayload)
                continue;
            int checksumAt = start + HeaderBytes + length;
            if (checksumAt >= end)
                break;
            payload = held.AsSpan(start + HeaderBytes, length);
            if (Checksum(payload) == held[checksumAt])
            {
                start = checksumAt + 1;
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
