using static System.Buffers.Binary.BinaryPrimitives;

namespace Edge.Device.Flight.SimConnect;

/// <summary>The simulator variables that are asked for, and the reading of the packets that carry them.</summary>
internal sealed class SimConnectDecoder : FlightDecoder
{
    public const uint RequestId = 7, DefinitionId = 1;
    private const int RequestOffset = 12, ValuesOffset = 40;

    private bool paused;
    private (double Latitude, double Longitude) position;

    /// <summary>The simulator's pitch is positive nose down, and its bank left wing down.</summary>
    public static (string Name, string Unit, FlightValue Value, int Sign)[] Variables { get; } =
    [
        ("PLANE LATITUDE", "degrees", FlightValue.Latitude, 1),
        ("PLANE LONGITUDE", "degrees", FlightValue.Longitude, 1),
        ("GPS GROUND SPEED", "meters per second", FlightValue.GroundSpeed, 1),
        ("PLANE ALTITUDE", "meters", FlightValue.Altitude, 1),
        ("AIRSPEED INDICATED", "meters per second", FlightValue.Airspeed, 1),
        ("VERTICAL SPEED", "meters per second", FlightValue.Climb, 1),
        ("PLANE PITCH DEGREES", "degrees", FlightValue.Pitch, -1),
        ("PLANE BANK DEGREES", "degrees", FlightValue.Roll, -1),
        ("PLANE HEADING DEGREES TRUE", "degrees", FlightValue.Heading, 1),
        ("SIM ON GROUND", "bool", FlightValue.OnGround, 1),
        ("AUTOPILOT MASTER", "bool", FlightValue.Autopilot, 1),
    ];

    public override string Silence => paused ? "The simulator is paused." : "The simulator has sent no flight values. Start a flight.";

    /// <summary>Takes one whole data packet.</summary>
    public override void Decode(ReadOnlySpan<byte> message)
    {
        if (message.Length < ValuesOffset + Variables.Length * sizeof(double)
            || ReadUInt32LittleEndian(message[RequestOffset..]) != RequestId)
        {
            Corrupt++;
            return;
        }

        Received++;
        // A paused simulator repeats itself, which would pass for flawless flying: it has speed, yet does not move.
        (double, double) previous = position;
        position = (Value(message, 0), Value(message, 1));
        paused = position == previous && Value(message, 2) > 1;
        for (int i = 0; i < Variables.Length && !paused; i++)
            State.Set(Variables[i].Value, Variables[i].Sign * Value(message, i));
    }

    private static double Value(ReadOnlySpan<byte> packet, int index) =>
        ReadDoubleLittleEndian(packet[(ValuesOffset + index * sizeof(double))..]);
}
