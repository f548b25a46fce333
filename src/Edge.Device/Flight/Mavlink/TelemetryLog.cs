namespace Edge.Device.Flight.Mavlink;

/// <summary><c>Seconds</c> runs from the start of the log and never falls. <c>Time</c> is the recording computer's clock.</summary>
public readonly record struct TimedFlightSample(double Seconds, DateTimeOffset Time, FlightSample Sample);

/// <summary>A ground station's .tlog, read once from start to end in fixed memory.</summary>
public sealed class TelemetryLog : IDisposable
{
    /// <summary>How much of a file <see cref="Recognises(ReadOnlySpan{byte})"/> wants.</summary>
    public const int HeadLength = 4096;
    private const int ConvincingRecords = 8;

    private readonly Stream stream;
    private TimedFlightSample? replayed, upcoming;

    internal TelemetryLog(Stream stream, int? systemId = null)
    {
        this.stream = stream;
        Records = new(stream);
        Decoder = new(systemId);
    }

    public FlightCounters Counters => Decoder.Counters with { Corrupt = Records.Corrupt };

    internal TelemetryRecords Records { get; }

    internal MavlinkDecoder Decoder { get; }

    /// <summary>Opens a log to follow <paramref name="systemId"/>, or else the first aircraft in it.</summary>
    /// <exception cref="InvalidDataException">The file cannot be read, or is not a telemetry log.</exception>
    public static TelemetryLog Open(string path, int? systemId = null) => Recognises(path)
        ? new(OpenFile(path), systemId)
        : throw new InvalidDataException($"{path}: this is not a MAVLink telemetry log. Give the .tlog that the ground station wrote.");

    /// <exception cref="InvalidDataException">The file cannot be read.</exception>
    public static bool Recognises(string path)
    {
        using FileStream file = OpenFile(path);
        Span<byte> head = stackalloc byte[HeadLength];
        return Recognises(head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)]);
    }

    /// <summary>The format has no header, so this looks for a chain of records. The first may be damaged.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        for (int offset = 0; offset < Math.Min(head.Length, MavlinkFrame.MaxLength + TelemetryRecords.StampLength); offset++)
        {
            ReadOnlySpan<byte> rest = head[offset..];
            for (int records = 1; TelemetryRecords.StampAt(rest) is not null; records++)
            {
                var frame = new MavlinkFrame(rest[TelemetryRecords.StampLength..]);
                if (frame.Check == FrameCheck.NotAFrame)
                    break;
                if (records == ConvincingRecords || (offset == 0 && frame.Check == FrameCheck.Good))
                    return true;
                rest = rest[(TelemetryRecords.StampLength + frame.Length)..];
            }
        }
        return false;
    }

    /// <summary>Everything known of the aircraft at its next measurement. False at the end of the log.</summary>
    public bool TryRead(out TimedFlightSample sample)
    {
        while (Records.MoveNext())
        {
            Decoder.State.NowSeconds = Records.Seconds;
            if (Decoder.Accept(Records.Frame) && Decoder.State.TryGet(out FlightSample values))
            {
                sample = new(Records.Seconds, Records.Time, values);
                return true;
            }
        }
        sample = default;
        return false;
    }

    public IEnumerable<TimedFlightSample> ReadAll()
    {
        while (TryRead(out TimedFlightSample sample))
            yield return sample;
    }

    /// <summary>
    /// Replay, in place of <see cref="TryRead"/>: the latest values <paramref name="seconds"/> into the log, or false
    /// if they are stale by then. The times asked for must not fall. Allocates nothing.
    /// </summary>
    public bool TryGetAt(double seconds, out FlightSample sample)
    {
        while (upcoming is null || upcoming.Value.Seconds <= seconds)
        {
            replayed = upcoming ?? replayed;
            upcoming = TryRead(out TimedFlightSample next) ? next : null;
            if (upcoming is null)
                break;
        }
        bool fresh = seconds - replayed?.Seconds <= FlightState.StaleAfterSeconds;
        sample = fresh ? replayed!.Value.Sample : default;
        return fresh;
    }

    public void Dispose() => stream.Dispose();

    private static FileStream OpenFile(string path)
    {
        try
        {
            // The ground station may still be writing it.
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidDataException($"{path}: cannot be read ({error.Message}). Check the path and its permissions.", error);
        }
    }
}
