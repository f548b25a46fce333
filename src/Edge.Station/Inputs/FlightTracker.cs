using Edge.Config.Sections;
using Edge.Device.Flight;
using Edge.Device.Flight.Json;
using Edge.Device.Flight.Mavlink;
using Edge.Device.Flight.SimConnect;
using Edge.Device.Simulation;
using Edge.Storage.Shifts;

namespace Edge.Station.Inputs;

/// <summary>Puts the flight on the EEG's frame clock, whether it comes from a link, a log or the simulator.</summary>
internal sealed class FlightTracker : IDisposable
{
    private readonly TelemetryLog? _log;
    private readonly SimulatedFlight? _simulated;
    private readonly SimulatedOperator? _pilot;
    private readonly Route? _route;
    private double _seconds;

    /// <summary>A log takes the place of the configured link. A simulated flight wanders when <paramref name="pilot"/> lapses.</summary>
    public FlightTracker(FlightSettings settings, string? logPath, SimulatedOperator? pilot, TimeProvider time)
    {
        _route = settings.Route.Count == 0 ? null : new Route(settings.Route.Select(point => new Waypoint(point.LatitudeDegrees, point.LongitudeDegrees)));
        if (logPath is not null)
        {
            _log = TelemetryLog.Open(logPath, settings.SystemId);
        }
        else if (settings.Kind == FlightKind.Simulated)
        {
            _simulated = new SimulatedFlight(seed: 1, _route);
            _pilot = pilot;
            _route = _simulated.Route;
        }
        else
        {
            Link = OpenLink(settings, time);
        }
    }

    public FlightLink? Link { get; }

    /// <summary>Null when there is no link, or its values are stale.</summary>
    public FlightValues? Latest { get; private set; }

    public string? Fault => Link?.Fault;

    public static FlightValues ValuesOf(in FlightSample s, Route? route = null) => new(
        s.AltitudeMetres, s.SpeedMetresPerSecond, s.ClimbMetresPerSecond, s.LatitudeDegrees, s.LongitudeDegrees,
        s.RollDegrees, s.PitchDegrees, s.HeadingDegrees, route?.DeviationMetres(s), s.OnGround, s.Autopilot)
    {
        HeightMetres = s.HeightMetres,
    };

    public void Read(double signalSeconds)
    {
        if (_simulated is not null && signalSeconds > _seconds)
            _simulated.Advance(signalSeconds - _seconds, _pilot?.Condition.Lapse > 0.5);
        _seconds = signalSeconds;

        FlightSample sample = _simulated?.Current ?? default;
        bool fresh = Link?.TryGetLatest(out sample) ?? _log?.TryGetAt(signalSeconds, out sample) ?? _simulated is not null;
        Latest = fresh ? ValuesOf(sample, _route) : null;
    }

    public void Dispose()
    {
        Link?.Dispose();
        _log?.Dispose();
    }

    private static FlightLink? OpenLink(FlightSettings settings, TimeProvider time) => settings.Kind switch
    {
        FlightKind.Mavlink => UdpFlightLink.ForMavlink(settings.Listen, time, settings.SystemId, settings.Sender),
        FlightKind.ForeFlight => UdpFlightLink.ForForeFlight(settings.Listen, time, settings.Sender),
        FlightKind.SimConnect => new SimConnectLink(settings.Host, settings.Port, time, Enum.Parse<SimulatorVersion>(settings.Simulator.ToString())),
        FlightKind.Mqtt => new JsonFlightLink(time),
        _ => null,
    };
}
