using System.Net;
using System.Net.Sockets;
using System.Text;
using Edge.Device.Flight;
using Edge.Device.Flight.SimConnect;
using Microsoft.Extensions.Time.Testing;
using static Edge.Device.Tests.Flight.FlightChecks;

namespace Edge.Device.Tests.Flight.SimConnect;

public sealed class SimConnectTests : IDisposable
{
    private static readonly Dictionary<string, double> Cruise = new()
    {
        ["PLANE LATITUDE degrees"] = 33,
        ["PLANE LONGITUDE degrees"] = 130,
        ["PLANE ALTITUDE meters"] = 1981,
        ["GPS GROUND SPEED meters per second"] = 140,
        ["AIRSPEED INDICATED meters per second"] = 128,
        ["VERTICAL SPEED meters per second"] = 2,
        ["PLANE PITCH DEGREES degrees"] = -3,
        ["PLANE BANK DEGREES degrees"] = 10,
        ["PLANE HEADING DEGREES TRUE degrees"] = 340,
        ["SIM ON GROUND bool"] = 0,
        ["AUTOPILOT MASTER bool"] = 1,
    };

    private readonly FakeTimeProvider clock = new();
    private readonly Socket simulator = new(SocketType.Stream, ProtocolType.Tcp);
    private readonly CancellationTokenSource hung = new(TimeSpan.FromMinutes(2));

    public SimConnectTests() => simulator.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public void Dispose()
    {
        simulator.Dispose();
        hung.Dispose();
    }

    [SkippableFact]
    public void Requests_are_byte_for_byte_those_of_another_client()
    {
        var requests = new SimConnectRequests(SimulatorVersion.Msfs2020);
        byte[][] ours =
        [
            requests.Open("Example"), requests.Define(1, "PLANE LATITUDE", "degrees"), requests.Define(1, "PLANE LONGITUDE", "degrees"),
            requests.Request(7, 1, period: 4, periodsSkipped: 0),
        ];
        Assert.Equal(Vectors("simconnect").GetProperty("client_to_server").EnumerateArray().Select(vector => vector.Bytes()), ours);
    }

    [SkippableFact]
    public void The_data_vector_gives_its_position()
    {
        var vector = Vectors("simconnect").GetProperty("server_to_client")[1];
        var decoder = new SimConnectDecoder();
        decoder.Decode([.. vector.Bytes(), .. new byte[8 * (Cruise.Count - 2)]]);
        Assert.Equal(
            vector.GetProperty("values").EnumerateArray().Select(value => (double?)value.GetDouble()),
            [decoder.Latest().LatitudeDegrees, decoder.Latest().LongitudeDegrees]);
    }

    [Fact]
    public async Task It_waits_for_the_simulator_and_reads_with_the_usual_signs()
    {
        using SimConnectLink link = Link();
        await UntilAsync(() => link.Fault!.Contains("cannot be reached"));
        simulator.Listen();
        clock.Advance(FlightLink.RetryInterval);

        await using var flight = await FlyAsync(link);
        Assert.Equal(new FlightSample
        {
            LatitudeDegrees = 33,
            LongitudeDegrees = 130,
            AltitudeMetres = 1981,
            GroundSpeedMetresPerSecond = 140,
            AirspeedMetresPerSecond = 128,
            ClimbMetresPerSecond = 2,
            PitchDegrees = 3,
            RollDegrees = -10,
            HeadingDegrees = 340,
            OnGround = false,
            Autopilot = true,
        }, link.Latest());
    }

    [Theory]
    [InlineData("has quit")]
    [InlineData("dropped the connection")]
    [InlineData("does not answer")]
    [InlineData("does not speak SimConnect")]
    [InlineData("SimConnect exception 7")]
    public async Task It_reports_a_fault_and_reconnects(string fault)
    {
        simulator.Listen();
        using SimConnectLink link = Link();
        await using var first = await FlyAsync(link);
        switch (fault)
        {
            case "dropped the connection":
                first.Close();
                break;
            case "does not answer":
                await first.WriteAsync(Packet(8, new byte[50]).AsMemory(..20));
                clock.Advance(SimConnectLink.SilenceDeadline);
                break;
            default:
                await first.WriteAsync(
                    fault == "has quit" ? Packet(3, []) : fault.EndsWith('7') ? Packet(1, [7, 0, 0, 0]) : [.. "HTTP/1.1 400 Bad"u8]);
                break;
        }
        await UntilAsync(() => link.Fault?.Contains(fault) == true);

        clock.Advance(FlightLink.RetryInterval);
        await using var second = await FlyAsync(link, northwards: 0.5);
        Assert.Equal((33.5, null), (link.Latest().LatitudeDegrees, link.Fault));
    }

    [Fact]
    public void A_paused_simulator_is_not_flawless_flying()
    {
        var decoder = new SimConnectDecoder();
        for (int second = 0; second < 5; second++)
        {
            decoder.State.NowSeconds = second;
            decoder.Decode(Data(7, Cruise.Values));
        }
        Assert.Equal((default, "The simulator is paused."), (decoder.Latest(), decoder.Silence));
    }

    [Fact]
    public void Fuzzing_finds_no_crash() => SurvivesFuzzing(new SimConnectDecoder(), Data(7, Cruise.Values));

    private static byte[] Packet(int kind, byte[] body) =>
        [.. new[] { 12 + body.Length, 5, kind }.SelectMany(BitConverter.GetBytes), .. body];

    private static byte[] Data(int request, IEnumerable<double> values) =>
        Packet(8, [.. BitConverter.GetBytes(request), .. new byte[24], .. values.SelectMany(BitConverter.GetBytes)]);

    private SimConnectLink Link() => new("127.0.0.1", ((IPEndPoint)simulator.LocalEndPoint!).Port, clock);

    /// <summary>Accepts the link, allows it nothing but reading, and answers with what it asked for, a byte at a time.</summary>
    private async Task<NetworkStream> FlyAsync(SimConnectLink link, double northwards = 0)
    {
        var stream = new NetworkStream(await simulator.AcceptAsync(hung.Token), ownsSocket: true);
        stream.Socket.NoDelay = true;
        long received = link.Counters.Received;
        var values = new List<double>();
        byte[] request = new byte[1024];
        while (request[8] != 0x0E)
        {
            await stream.ReadExactlyAsync(request.AsMemory(..4), hung.Token);
            await stream.ReadExactlyAsync(request.AsMemory(4..BitConverter.ToInt32(request)), hung.Token);
            Assert.Contains(request[8], new byte[] { 0x01, 0x0C, 0x0E });
            if (request[8] == 0x01)
                await stream.WriteAsync(Packet(2, new byte[296]));
            else if (request[8] == 0x0C)
                values.Add(Cruise[$"{Text(20)} {Text(276)}"] + (Text(20) == "PLANE LATITUDE" ? northwards : 0));
        }
        foreach (byte value in Data(BitConverter.ToInt32(request, 16), values))
            stream.WriteByte(value);
        await UntilAsync(() => link.Counters.Received > received);
        return stream;

        string Text(int offset) => Encoding.ASCII.GetString(request, offset, 256).TrimEnd('\0');
    }
}
