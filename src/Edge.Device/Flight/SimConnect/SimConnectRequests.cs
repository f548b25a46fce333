using System.Text;

namespace Edge.Device.Flight.SimConnect;

/// <summary>The values are SimConnect's protocol numbers.</summary>
public enum SimulatorVersion
{
    /// <summary>Flight Simulator X with Service Pack 2, and the Steam edition.</summary>
    Fsx = 4,
    Msfs2020 = 5,
    Msfs2024 = 6,
}

/// <summary>The only three things ever said to a simulator: hello, the names of some variables, and a request to read them.</summary>
internal sealed class SimConnectRequests(SimulatorVersion version)
{
    private const int HeaderLength = 16, StringLength = 256;
    private const uint Float64 = 4, OwnAircraft = 0;

    private uint sent;

    public byte[] Open(string application)
    {
        (string alias, uint[] build) = version switch
        {
            SimulatorVersion.Fsx => ("XSF", new uint[] { 10, 0, 61259, 0 }),
            SimulatorVersion.Msfs2024 => ("RS", [12, 2, 282174, 999]),
            _ => ("HK", [11, 0, 62651, 3]),
        };
        return Packet(0x01, [.. Text(application), .. Numbers(0), 0, .. Text(alias, 3), .. Numbers(build)]);
    }

    public byte[] Define(uint definition, string variable, string unit) =>
        Packet(0x0C, [.. Numbers(definition), .. Text(variable), .. Text(unit), .. Numbers(Float64, 0, uint.MaxValue)]);

    /// <summary>Asks for the values once in every <paramref name="periodsSkipped"/> + 1 periods, for ever.</summary>
    public byte[] Request(uint request, uint definition, uint period, uint periodsSkipped) =>
        Packet(0x0E, Numbers(request, definition, OwnAircraft, period, 0, 0, periodsSkipped, 0));

    private static byte[] Text(string text, int length = StringLength) => Encoding.ASCII.GetBytes(text.PadRight(length, '\0'));

    private static byte[] Numbers(params uint[] numbers) =>
        [.. numbers.SelectMany(number => new[] { (byte)number, (byte)(number >> 8), (byte)(number >> 16), (byte)(number >> 24) })];

    private byte[] Packet(uint function, byte[] body) =>
        [.. Numbers((uint)(HeaderLength + body.Length), (uint)version, 0xF000_0000 + function, sent++), .. body];
}
