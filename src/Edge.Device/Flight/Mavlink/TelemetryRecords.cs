using System.Buffers.Binary;

namespace Edge.Device.Flight.Mavlink;

/// <summary>Walks the records of a .tlog, each a Unix time in microseconds and one frame, in fixed memory. Most writers make the time big-endian.</summary>
internal sealed class TelemetryRecords(Stream stream, bool littleEndian = false)
{
    public const int StampLength = 8;
    private const int Lookahead = 2 * (StampLength + MavlinkFrame.MaxLength);
    private const long Second = 1_000_000, Day = 86_400 * Second;
    private const long Year2200 = 7_258_118_400 * Second;

    // Long enough for every value to go stale, so that nothing is taken to span a change of clock.
    private const long ClockJumpHole = (long)(FlightState.ModeStaleAfterSeconds + 1) * Second;

    private readonly byte[] buffer = new byte[64 * 1024];
    private int start, end, recordLength;
    private bool drained;
    private long? stamp;
    private long elapsed;

    /// <summary>Since the first record. It never falls, whatever the recording computer's clock did.</summary>
    public double Seconds => (double)elapsed / Second;

    public DateTimeOffset Time => DateTimeOffset.UnixEpoch.AddTicks((stamp ?? 0) * TimeSpan.TicksPerMicrosecond);

    public MavlinkFrame Frame => new(buffer.AsSpan((start + StampLength)..end));

    /// <summary>Stretches of damage that were stepped over.</summary>
    public long Corrupt { get; private set; }

    public int ClockJumps { get; private set; }

    /// <summary>Whether the file ends with something other than a whole record.</summary>
    public bool CutShort { get; private set; }

    /// <summary>The record's time, or null when it cannot be one.</summary>
    public static long? StampAt(ReadOnlySpan<byte> bytes, bool littleEndian)
    {
        if (bytes.Length <= StampLength || !MavlinkFrame.IsStart(bytes[StampLength]))
            return null;
        long microseconds = littleEndian ? BinaryPrimitives.ReadInt64LittleEndian(bytes) : BinaryPrimitives.ReadInt64BigEndian(bytes);
        return microseconds is >= 0 and < Year2200 ? microseconds : null;
    }

    public bool MoveNext()
    {
        start += recordLength;
        recordLength = 0;
        for (bool searching = false; ; start++, searching = true)
        {
            ReadOnlySpan<byte> bytes = Fill();
            if (bytes.IsEmpty)
            {
                CutShort |= searching;
                return false;
            }
            if (StampAt(bytes, littleEndian) is not { } here)
                continue;
            MavlinkFrame frame = Frame;
            if (frame.Check == FrameCheck.NotAFrame)
                continue;

            // A frame whose CRC cannot be checked must at least end where the next record starts.
            ReadOnlySpan<byte> rest = bytes[(StampLength + frame.Length)..];
            long? next = StampAt(rest, littleEndian);
            bool fits = next is not null || rest.Length <= StampLength;
            if (frame.Check == FrameCheck.Good || (frame.Check == FrameCheck.Unchecked && fits && (!searching || IsNear(here))))
            {
                Corrupt += searching ? 1 : 0;
                recordLength = StampLength + frame.Length;
                Advance(here, next);
                return true;
            }
        }
    }

    private bool IsNear(long here) => here - stamp is >= -Second and <= 5 * Second;

    private void Advance(long here, long? next)
    {
        if (stamp is not { } last)
        {
            stamp = here;
            return;
        }

        // No CRC covers a stamp. One that leaps while the next record carries on from before is damaged.
        if (!IsNear(here) && next is { } after && Math.Abs(after - last) < Math.Abs(here - last) / 2)
            return;
        if (here - last is < -Second or > Day)
        {
            ClockJumps++;
            elapsed += ClockJumpHole;
            stamp = here;
        }
        else if (here > last)
        {
            elapsed += here - last;
            stamp = here;
        }
    }

    private ReadOnlySpan<byte> Fill()
    {
        if (end - start < Lookahead && !drained)
        {
            buffer.AsSpan(start..end).CopyTo(buffer);
            (start, end) = (0, end - start);
            end += stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
            drained = end < buffer.Length;
        }
        return buffer.AsSpan(start..end);
    }
}
