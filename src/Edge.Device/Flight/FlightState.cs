namespace Edge.Device.Flight;

internal enum FlightValue
{
    Altitude,
    Height,
    GroundSpeed,
    Airspeed,
    Climb,
    Latitude,
    Longitude,
    Roll,
    Pitch,
    Heading,
    OnGround,
    Autopilot,
}

/// <summary>The latest of each value. They arrive in separate messages, so each one goes stale by itself.</summary>
internal sealed class FlightState
{
    public const double StaleAfterSeconds = 3;

    // Modes come with a heartbeat, only once a second, over a radio that drops some.
    public const double ModeStaleAfterSeconds = 10;

    private readonly (double? Value, double Seconds)[] latest = new (double?, double)[(int)FlightValue.Autopilot + 1];

    /// <summary>The time at which values are set and read, on any monotonic scale.</summary>
    public double NowSeconds { get; set; }

    /// <summary>Whether an aircraft could have this value. NaN fails every comparison.</summary>
    public static bool IsPossible(FlightValue name, double value) => name switch
    {
        FlightValue.Altitude => value is >= -2_000 and <= 100_000,
        FlightValue.Height => value is >= -10_000 and <= 100_000,
        FlightValue.GroundSpeed or FlightValue.Airspeed => value is >= 0 and <= 3_000,
        FlightValue.Climb => Math.Abs(value) <= 3_000,
        FlightValue.Latitude or FlightValue.Pitch => Math.Abs(value) <= 90,
        FlightValue.Longitude or FlightValue.Roll => Math.Abs(value) <= 180,
        _ => Math.Abs(value) <= 360,
    };

    public void Set(FlightValue name, double? value) =>
        latest[(int)name] = (value is { } known && IsPossible(name, known) ? known : null, NowSeconds);

    public void SetFlag(FlightValue name, bool? value) => Set(name, value is null ? null : value.Value ? 1 : 0);

    /// <summary>False when no measurement is fresh. A mode alone is not a flight.</summary>
    public bool TryGet(out FlightSample sample)
    {
        double? latitude = Fresh(FlightValue.Latitude), longitude = Fresh(FlightValue.Longitude);
        sample = new()
        {
            AltitudeMetres = Fresh(FlightValue.Altitude),
            HeightMetres = Fresh(FlightValue.Height),
            GroundSpeedMetresPerSecond = Fresh(FlightValue.GroundSpeed),
            AirspeedMetresPerSecond = Fresh(FlightValue.Airspeed),
            ClimbMetresPerSecond = Fresh(FlightValue.Climb),
            LatitudeDegrees = longitude is null ? null : latitude,
            LongitudeDegrees = latitude is null ? null : longitude,
            RollDegrees = Fresh(FlightValue.Roll),
            PitchDegrees = Fresh(FlightValue.Pitch),
            HeadingDegrees = Compass(Fresh(FlightValue.Heading)),
        };
        if (sample == default)
            return false;
        sample = sample with { OnGround = Flag(FlightValue.OnGround), Autopilot = Flag(FlightValue.Autopilot) };
        return true;
    }

    private static double? Compass(double? degrees) => degrees is < 0 or >= 360 ? (degrees + 360) % 360 : degrees;

    private double? Fresh(FlightValue name, double limit = StaleAfterSeconds) =>
        NowSeconds - latest[(int)name].Seconds <= limit ? latest[(int)name].Value : null;

    private bool? Flag(FlightValue name) => Fresh(name, ModeStaleAfterSeconds) is { } value ? value != 0 : null;
}
