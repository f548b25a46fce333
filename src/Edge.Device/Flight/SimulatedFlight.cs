namespace Edge.Device.Flight;

/// <summary>
/// A simulated small aeroplane, for demonstrations and tests. An attentive operator holds altitude, speed and track;
/// a lapsed one lets it swing, trading height for speed, and stray. The same seed gives the same flight.
/// </summary>
public sealed class SimulatedFlight
{
    private const double Step = 0.05;
    private const double CruiseSpeed = 22, Acceleration = 2, ClimbRate = 2.5, TurnRateDegrees = 6;
    private const double LookaheadMetres = 250, Gravity = 9.81;
    private const double MetresPerDegree = Route.EarthRadiusMetres * Math.PI / 180;

    private readonly Random random;
    private Waypoint position;
    private int nextWaypoint = 1, direction = 1;
    private double pendingSeconds, plannedAltitude, plannedSpeed, heading;
    private double? turnLeftDegrees;
    private double neglect, swingPhase, swingPeriod = 18, swingMetres = 12, strayDegrees, altitudeGust, speedGust;

    /// <summary>Starts at the first waypoint, in cruise at 120 m or parked at sea level. An open route is flown there and back.</summary>
    public SimulatedFlight(int seed, Route? route = null, bool onGround = false)
    {
        random = new(seed);
        Route = route ?? new([new(34.5, 128.5), new(34.6, 128.5), new(34.6, 128.62), new(34.5, 128.62), new(34.5, 128.5)]);
        position = Route.Waypoints[0];
        var (north, east) = Offset(position, Route.Waypoints[1]);
        heading = double.RadiansToDegrees(Math.Atan2(east, north));
        (plannedAltitude, plannedSpeed) = onGround ? (0, 0) : (120, CruiseSpeed);
        TargetAltitudeMetres = plannedAltitude;
        Publish(plannedAltitude, plannedSpeed, 0, 0);
    }

    public Route Route { get; }

    public FlightSample Current { get; private set; }

    /// <summary>The level to climb or descend to, at 2.5 m/s. The ground is at 0: that lands and parks, and more takes off again.</summary>
    public double TargetAltitudeMetres { get; set => field = value > 0 ? value : 0; }

    /// <summary>While it is on, a lapse has no effect.</summary>
    public bool Autopilot { get; set; }

    /// <summary>Leaves the route, turns at 6° a second (right is positive) and holds the new heading.</summary>
    public void Turn(double degrees) => turnLeftDegrees = degrees;

    public void ResumeRoute() => turnLeftDegrees = null;

    /// <summary>Flies on, in fixed steps so that how time is divided does not change the flight. Allocates nothing.</summary>
    public FlightSample Advance(double seconds, bool operatorLapsed)
    {
        if (!double.IsFinite(seconds) || seconds < 0)
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "Time must move forwards by a finite amount.");
        for (pendingSeconds += seconds; pendingSeconds > Step - 1e-6; pendingSeconds -= Step)
            Fly(operatorLapsed && !Autopilot);
        return Current;
    }

    private static (double North, double East) Offset(Waypoint from, Waypoint to) => (
        (to.LatitudeDegrees - from.LatitudeDegrees) * MetresPerDegree,
        Math.IEEERemainder(to.LongitudeDegrees - from.LongitudeDegrees, 360) * MetresPerDegree * double.CosPi(from.LatitudeDegrees / 180));

    private static double Towards(double value, double target, double ratePerSecond) =>
        Math.Abs(target - value) <= ratePerSecond * Step ? target : value + Math.CopySign(ratePerSecond * Step, target - value);

    private void Fly(bool lapsed)
    {
        plannedSpeed = Towards(plannedSpeed, plannedAltitude > 0 || TargetAltitudeMetres > 0 ? CruiseSpeed : 0, Acceleration);
        if (plannedSpeed == CruiseSpeed)
            plannedAltitude = Towards(plannedAltitude, TargetAltitudeMetres, ClimbRate);

        if (lapsed && neglect == 0)
            (swingPhase, swingPeriod, swingMetres, strayDegrees) = (0, Between(14, 24), Between(9, 15), Math.CopySign(12, Between(-1, 1)));
        neglect = Towards(neglect, lapsed ? 1 : 0, ratePerSecond: 0.3);
        swingPhase += Math.Tau * Step / swingPeriod;
        altitudeGust += -altitudeGust * Step / 4 + Between(-0.06, 0.06);
        speedGust += -speedGust * Step / 2 + Between(-0.04, 0.04);

        // Disturbances fade out near the ground, so that it never flies into it.
        double freedom = Math.Min(1, plannedAltitude / 30), swing = -neglect * swingMetres * Math.Sin(swingPhase);
        double altitude = plannedAltitude + freedom * (altitudeGust + swing);
        double speed = plannedSpeed + freedom * (speedGust - swing / 4);

        double turned = plannedAltitude > 0 ? Steer() : 0;
        heading = Math.IEEERemainder(heading + turned, 360);
        var (east, north) = double.SinCosPi(heading / 180);
        double degrees = speed * Step / MetresPerDegree;
        position = new(
            position.LatitudeDegrees + north * degrees,
            Math.IEEERemainder(position.LongitudeDegrees + east * degrees / double.CosPi(position.LatitudeDegrees / 180), 360));

        double climb = Current.ClimbMetresPerSecond ?? 0;
        Publish(altitude, speed, climb + ((altitude - Current.AltitudeMetres ?? 0) / Step - climb) * 0.1, turned / Step);
    }

    /// <summary>The degrees turned in this step.</summary>
    private double Steer()
    {
        if (turnLeftDegrees is { } left)
        {
            turnLeftDegrees = Towards(left, 0, TurnRateDegrees);
            return left - turnLeftDegrees.Value;
        }

        Waypoint from = Route.Waypoints[nextWaypoint - direction], to = Route.Waypoints[nextWaypoint];
        var (legNorth, legEast) = Offset(from, to);
        var (north, east) = Offset(position, to);
        double length = double.Hypot(legNorth, legEast);
        double toGo = (north * legNorth + east * legEast) / length, right = (north * legEast - east * legNorth) / length;
        if (toGo < Math.Min(LookaheadMetres, length / 2))
            StartNextLeg();

        double wanted = double.RadiansToDegrees(Math.Atan2(legEast, legNorth) - Math.Atan(right / LookaheadMetres))
            + neglect * strayDegrees;
        return Math.Clamp(Math.IEEERemainder(wanted - heading, 360) / 2, -TurnRateDegrees, TurnRateDegrees) * Step;
    }

    private void StartNextLeg()
    {
        int last = Route.Waypoints.Count - 1;
        if (nextWaypoint == last && Route.Waypoints[0] == Route.Waypoints[last])
            nextWaypoint = 0;
        else if (nextWaypoint == last || nextWaypoint == 0)
            direction = -direction;
        nextWaypoint += direction;
    }

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private void Publish(double altitude, double speed, double climb, double turnDegreesPerSecond) => Current = new()
    {
        AltitudeMetres = altitude,
        HeightMetres = altitude,
        GroundSpeedMetresPerSecond = speed,
        AirspeedMetresPerSecond = speed,
        ClimbMetresPerSecond = climb,
        LatitudeDegrees = position.LatitudeDegrees,
        LongitudeDegrees = position.LongitudeDegrees,
        RollDegrees = double.RadiansToDegrees(Math.Atan(speed * double.DegreesToRadians(turnDegreesPerSecond) / Gravity)),
        PitchDegrees = double.RadiansToDegrees(Math.Atan(climb / CruiseSpeed)),
        HeadingDegrees = (heading + 360) % 360,
        OnGround = plannedAltitude == 0,
        Autopilot = Autopilot,
    };
}
