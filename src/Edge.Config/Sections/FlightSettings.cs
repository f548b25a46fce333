using System.Globalization;
using System.Net;
using Edge.Config.Reading;

namespace Edge.Config.Sections;

public enum FlightKind
{
    None,
    Mavlink,
    SimConnect,
    ForeFlight,
    Mqtt,
    Simulated,
}

public enum SimulatorKind
{
    Fsx,
    Msfs2020,
    Msfs2024,
}

public sealed class FlightSettings
{
    internal FlightSettings(Section keys)
    {
        Kind = keys.Choice("kind", FlightKind.None, "Where flight values come from. The box only listens.");
        Listen = keys.Endpoint("listen", $"127.0.0.1:{UsualPort(Kind)}",
            "The UDP address for mavlink and foreflight. To hear another computer, or a broadcast, use 0.0.0.0.");
        string sender = keys.Text("sender", "", "Take datagrams from this IP address only.", text =>
            text.Length == 0 || IPAddress.TryParse(text, out _) ? null : "must be an IP address");
        Sender = sender.Length == 0 ? null : IPAddress.Parse(sender);
        SystemId = keys.Whole("system_id", 0, 0, 255, "The MAVLink system to follow. 0 keeps to the first aircraft heard.") is > 0 and int id ? id : null;
        Host = keys.Text("host", "127.0.0.1", "The simulator's PC, for simconnect.", text =>
            Uri.CheckHostName(text) == UriHostNameType.Unknown ? "must be a host name or an IP address" : null);
        Port = keys.Whole("port", 500, 1, 65535, "The port in its SimConnect.xml.");
        Simulator = keys.Choice("simulator", SimulatorKind.Msfs2020, "Which simulator it is.");
        Route = [.. keys.Texts("route", "Waypoints as \"latitude, longitude\" in degrees, for the deviation from track.", text =>
            PointOf(text) is null ? "must hold points such as \"34.52, 128.5\", with latitude first" : null).Select(text => PointOf(text)!.Value)];
        keys.Require(Route.Count == 0 || Route.Distinct().Count() > 1, "flight.route needs at least two different waypoints.", "route");
        AutopilotWhenUnknown = keys.Flag("autopilot_when_unknown", false, "For a link that carries no mode: true if the aircraft mostly flies itself.");
        AltitudeFloorMetres = keys.Number("altitude_floor_m", 1.5, 0.01, 1000, "Altitude that varies less than this (standard deviation) is never a lapse.");
        SpeedFloorMetresPerSecond = keys.Number("speed_floor_m_s", 0.5, 0.01, 100, "The same for speed.");
    }

    public FlightKind Kind { get; }

    public IPEndPoint Listen { get; }

    public IPAddress? Sender { get; }

    public int? SystemId { get; }

    public string Host { get; }

    public int Port { get; }

    public SimulatorKind Simulator { get; }

    public IReadOnlyList<(double LatitudeDegrees, double LongitudeDegrees)> Route { get; }

    public bool AutopilotWhenUnknown { get; }

    public double AltitudeFloorMetres { get; }

    public double SpeedFloorMetresPerSecond { get; }

    internal bool ListensOnUdp => Kind is FlightKind.Mavlink or FlightKind.ForeFlight;

    internal static int UsualPort(FlightKind kind) => kind == FlightKind.ForeFlight ? 49002 : 14550;

    private static (double, double)? PointOf(string text) =>
        text.Split(',').Select(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN).ToArray()
            is [>= -90 and <= 90 and var latitude, >= -180 and <= 180 and var longitude] ? (latitude, longitude) : null;
}
