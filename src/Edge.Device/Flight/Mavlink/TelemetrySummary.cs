namespace Edge.Device.Flight.Mavlink;

/// <summary>What a .tlog holds. The aircraft's fields are null when no flight controller speaks in it.</summary>
public sealed record TelemetrySummary
{
    /// <summary>When the first sample was recorded, by the recording computer's clock.</summary>
    public DateTimeOffset? FirstSampleTime { get; init; }

    public double Seconds { get; init; }

    public long Samples { get; init; }

    public FlightCounters Frames { get; init; }

    public int ClockJumps { get; init; }

    /// <summary>The file ends in the middle of a record. Everything before that was read.</summary>
    public bool CutShort { get; init; }

    public int? SystemId { get; init; }

    /// <summary><c>ArduPilot</c>, <c>PX4</c> or <c>other</c>.</summary>
    public string? Firmware { get; init; }

    /// <summary>Time with flight values in which the aircraft did not report being on the ground.</summary>
    public double AirborneSeconds { get; init; }

    /// <summary>The part of <see cref="AirborneSeconds"/> under autopilot.</summary>
    public double AutopilotSeconds { get; init; }

    public double? MinAltitudeMetres { get; init; }

    public double? MaxAltitudeMetres { get; init; }

    public double? MaxSpeedMetresPerSecond { get; init; }

    /// <summary>Reads the whole log. The extremes are those of the time in the air.</summary>
    /// <exception cref="InvalidDataException">The file cannot be read, or is not a telemetry log.</exception>
    public static TelemetrySummary Of(string path, int? systemId = null)
    {
        using var log = TelemetryLog.Open(path, systemId);
        DateTimeOffset? first = null;
        long samples = 0;
        double airborne = 0, autopilot = 0, last = double.NegativeInfinity;
        double? lowest = null, highest = null, fastest = null;
        foreach (var (seconds, time, sample) in log.ReadAll())
        {
            double step = seconds - last <= FlightState.StaleAfterSeconds ? seconds - last : 0;
            first ??= time;
            last = seconds;
            samples++;
            if (sample.OnGround == true)
                continue;
            airborne += step;
            autopilot += sample.Autopilot == true ? step : 0;
            lowest = lowest is null || sample.AltitudeMetres < lowest ? sample.AltitudeMetres : lowest;
            highest = highest is null || sample.AltitudeMetres > highest ? sample.AltitudeMetres : highest;
            fastest = fastest is null || sample.SpeedMetresPerSecond > fastest ? sample.SpeedMetresPerSecond : fastest;
        }
        return new()
        {
            FirstSampleTime = first,
            Seconds = log.Records.Seconds,
            Samples = samples,
            Frames = log.Counters,
            ClockJumps = log.Records.ClockJumps,
            CutShort = log.Records.CutShort,
            SystemId = log.Decoder.System,
            Firmware = log.Decoder.System is null ? null : log.Decoder.Heartbeat.FirmwareName,
            AirborneSeconds = airborne,
            AutopilotSeconds = autopilot,
            MinAltitudeMetres = lowest,
            MaxAltitudeMetres = highest,
            MaxSpeedMetresPerSecond = fastest,
        };
    }
}
