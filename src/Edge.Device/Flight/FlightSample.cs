namespace Edge.Device.Flight;

/// <summary>What is known of the aircraft at one moment. A value is null when the link does not say, and is never NaN.</summary>
public readonly record struct FlightSample
{
    /// <summary>Above mean sea level.</summary>
    public double? AltitudeMetres { get; init; }

    /// <summary>Above home, which is usually where the aircraft took off.</summary>
    internal double? HeightMetres { get; init; }

    public double? GroundSpeedMetresPerSecond { get; init; }

    public double? AirspeedMetresPerSecond { get; init; }

    /// <summary>The speed that a pilot holds: airspeed where the aircraft has one, otherwise ground speed.</summary>
    public double? SpeedMetresPerSecond => AirspeedMetresPerSecond ?? GroundSpeedMetresPerSecond;

    /// <summary>Upwards is positive.</summary>
    public double? ClimbMetresPerSecond { get; init; }

    public double? LatitudeDegrees { get; init; }

    public double? LongitudeDegrees { get; init; }

    /// <summary>Right wing down is positive.</summary>
    public double? RollDegrees { get; init; }

    /// <summary>Nose up is positive.</summary>
    public double? PitchDegrees { get; init; }

    /// <summary>Clockwise from north, from 0 up to 360.</summary>
    public double? HeadingDegrees { get; init; }

    public bool? OnGround { get; init; }

    /// <summary>Whether the aircraft is navigating by itself, rather than being flown by the operator.</summary>
    public bool? Autopilot { get; init; }
}
