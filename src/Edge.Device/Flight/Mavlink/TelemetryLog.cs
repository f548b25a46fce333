namespace Edge.Device.Flight.Mavlink;

/// <summary><c>Seconds</c> runs from the start of the log and never falls. <c>Time</c> is the recording computer's clock.</summary>
public readonly record struct TimedFlightSample(double Seconds, DateTimeOffset Time, FlightSample Sample);

/// <summary>A ground station's .tlog, plain, gzipped or zipped, read once from start to end in fixed memory.</summary>
public sealed class TelemetryLog : IDisposable
{
    /// <summary>How much of a file <see cref="Recognises(ReadOnlySpan{byte})"/> wants.</summary>
    public const int HeadLength = 4096;
    private const int ConvincingRecords = 8;

    private readonly Stream stream;
    private TimedFlightSample? replayed, upcoming;

    internal TelemetryLog(Stream stream, int? systemId = null, bool littleEndian = false)
    {
        this.stream = stream;
        Records = new(stream, littleEndian);
        Decoder = new(systemId);
    }

    public FlightCounters Counters => Decoder.Counters with { Corrupt = Records.Corrupt };

    internal TelemetryRecords Records { get; }

    internal MavlinkDecoder Decoder { get; }

    /// <summary>Opens a log to follow <paramref name="systemId"/>, or else the first aircraft in it.</summary>
    /// <exception cref="InvalidDataException">The file cannot be read, or is not a telemetry log.</exception>
    public static TelemetryLog Open(string path, int? systemId = null)
    {
        byte[] head = ReadHead(path);
        return Recognises(head)
            ? new(OpenFile(path), systemId, littleEndian: LongestChain(head, littleEndian: true) > LongestChain(head, littleEndian: false))
            : throw new InvalidDataException($"{path}: {Objection(head)}");
    }

    /// <exception cref="InvalidDataException">The file cannot be read.</exception>
    public static bool Recognises(string path) => Recognises(ReadHead(path));

    /// <summary>The format has no header, so this looks for a chain of records. The first may be damaged.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) => LongestChain(head, littleEndian: false) > 0 || LongestChain(head, littleEndian: true) > 0;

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

    /// <returns>How many records follow one another near the start, or 0 when they are too few to convince.</returns>
    private static int LongestChain(ReadOnlySpan<byte> head, bool littleEndian)
    {
        int longest = 0;
        for (int offset = 0; offset < Math.Min(head.Length, MavlinkFrame.MaxLength + TelemetryRecords.StampLength); offset++)
        {
            ReadOnlySpan<byte> rest = head[offset..];
            bool convincing = false;
            for (int records = 1; TelemetryRecords.StampAt(rest, littleEndian) is not null; records++)
            {
                var frame = new MavlinkFrame(rest[TelemetryRecords.StampLength..]);
                if (frame.Check == FrameCheck.NotAFrame)
                    break;
                convincing |= records == ConvincingRecords || (offset == 0 && frame.Check == FrameCheck.Good);
                if (convincing)
                    longest = Math.Max(longest, records);
                rest = rest[(TelemetryRecords.StampLength + frame.Length)..];
            }
        }
        return longest;
    }

    private static string Objection(ReadOnlySpan<byte> head)
    {
        const string Remedy = "Give the .tlog that the ground station wrote.";
        if (head.StartsWith("PK"u8))
            return "this zip is damaged, or does not hold exactly one .tlog. Unpack it, and name the log.";
        if (head.StartsWith("ULog"u8) || head is [0xA3, 0x95, ..])
            return $"this is the aircraft's own log (PX4 ULog or ArduPilot DataFlash), which is not read. {Remedy}";
        for (int offset = 0; offset < head.Length; offset++)
        {
            if (MavlinkFrame.IsStart(head[offset]) && new MavlinkFrame(head[offset..]).Check == FrameCheck.Good)
                return $"this is raw MAVLink, with no times. {Remedy}";
        }
        return $"this is not a MAVLink telemetry log. {Remedy}";
    }

    private static byte[] ReadHead(string path)
    {
        using Stream file = OpenFile(path);
        byte[] head = new byte[HeadLength];
        return head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static Stream OpenFile(string path)
    {
        try
        {
            // The ground station may still be writing it.
            return PackedLog.Unpack(new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidDataException($"{path}: cannot be read ({error.Message}). Check the path and its permissions.", error);
        }
    }
}
