using Edge.Inference.Alerts;

namespace Edge.Storage.Shifts;

/// <summary>Where a shift's signal came from. It is stored by name.</summary>
public enum ShiftSource
{
    Headset,
    Replay,
    Simulated,
}

/// <summary>Times are wall-clock readings and may jump. Only ids and <c>Seconds</c> give order and length.</summary>
public sealed record Shift(long Id, string? Operator, string Station, ShiftSource Source, bool Shadow, DateTimeOffset Started)
{
    public IReadOnlyList<string> Channels { get; init; } = [];

    public double SampleRateHz { get; init; }

    public bool Ended { get; init; }

    /// <summary>The number of its last stored second.</summary>
    public long Seconds { get; init; }

    /// <summary>How often the ladder reached caution.</summary>
    public int AudibleAlerts { get; init; }

    /// <summary>Whether the board's supply voltage was too low at any time in it.</summary>
    internal bool HadLowVoltage { get; init; }

    /// <summary>Whether the two can be learned from together: the same electrodes, and both simulated or neither.</summary>
    internal bool IsLike(Shift other) => Channels.SequenceEqual(other.Channels) && Source == ShiftSource.Simulated == (other.Source == ShiftSource.Simulated);
}

/// <summary>A change of the ladder, <c>Second</c> seconds into the shift. An acknowledgement is one, and has its source.</summary>
public sealed record StoredAlert(string Id, long Second, DateTimeOffset Time, AlertStatus Status, string? Source);

/// <summary>An optional estimate, and whether its model had demonstrated skill.</summary>
public readonly record struct StoredEstimate(float Value, bool Proven)
{
    public static StoredEstimate? Of(float? value, bool? proven) => value is { } known ? new(known, proven == true) : null;
}

/// <summary>What was known of the aircraft. Deviation is from the configured route, positive to the right.</summary>
public readonly record struct FlightValues(
    double? AltitudeMetres, double? SpeedMetresPerSecond, double? ClimbMetresPerSecond, double? LatitudeDegrees, double? LongitudeDegrees,
    double? RollDegrees, double? PitchDegrees, double? HeadingDegrees, double? DeviationMetres, bool? OnGround, bool? Autopilot)
{
    /// <summary>Above home, where altitude is above the sea.</summary>
    internal double? HeightMetres { get; init; }
}
