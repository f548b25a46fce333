using System.Net;
using System.Net.Sockets;
using Edge.Device.Flight;
using Microsoft.Extensions.Time.Testing;
using static Edge.Device.Tests.Flight.FlightChecks;

namespace Edge.Device.Tests.Flight;

public sealed class UdpFlightLinkTests : IDisposable
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);
    private readonly FakeTimeProvider clock = new();
    private readonly UdpClient station = new(AnyPort);

    public void Dispose() => station.Dispose();

    [Fact]
    public async Task A_flight_crosses_udp_and_goes_stale_and_nothing_is_sent_back()
    {
        using var link = UdpFlightLink.ForMavlink(AnyPort, clock);
        Assert.StartsWith("No MAVLink is arriving", link.Fault);
        FlightSample sent = new SimulatedFlight(seed: 1).Advance(20, operatorLapsed: true);
        station.Send([], link.LocalEndPoint);
        station.Send(new MavlinkEncoder().Flight(
            sent.AltitudeMetres, sent.SpeedMetresPerSecond, sent.HeadingDegrees, sent.OnGround, sent.Autopilot, sent.LatitudeDegrees),
            link.LocalEndPoint);
        await UntilAsync(() => link.Counters.Received == 4);

        Near(sent.AltitudeMetres!.Value, link.Latest().AltitudeMetres, 0.001);
        Near(sent.SpeedMetresPerSecond!.Value, link.Latest().SpeedMetresPerSecond);
        Near(sent.LatitudeDegrees!.Value, link.Latest().LatitudeDegrees, 1e-7);
        Assert.Equal((false, false, null), (link.Latest().OnGround, link.Latest().Autopilot, link.Fault));

        clock.Advance(TimeSpan.FromSeconds(3.1));
        Assert.False(link.TryGetLatest(out _));
        Assert.Contains("radio link", link.Fault);
        Assert.Equal(0, station.Available);
    }

    [Fact]
    public async Task Silence_on_loopback_is_blamed_on_the_boxs_own_address_until_something_is_heard()
    {
        using UdpFlightLink mavlink = UdpFlightLink.ForMavlink(AnyPort, clock), foreFlight = UdpFlightLink.ForForeFlight(AnyPort, clock);
        Assert.All([mavlink, foreFlight], link => Assert.Matches("no other computer can reach.*flight.listen to \"0.0.0.0:", link.Fault));
        station.Send("hello"u8, foreFlight.LocalEndPoint);
        await UntilAsync(() => foreFlight.Counters.Corrupt == 1);
        Assert.Contains("are not XGPS", foreFlight.Fault);
    }

    [Fact]
    public async Task Reading_allocates_nothing()
    {
        using var link = UdpFlightLink.ForMavlink(AnyPort, clock);
        station.Send(new MavlinkEncoder().Flight(100, 20), link.LocalEndPoint);
        await UntilAsync(() => link.Fault is null && link.Counters.Received == 4);

        long before = GC.GetAllocatedBytesForCurrentThread();
        bool fresh = link.TryGetLatest(out _) && link.Fault is null && link.Counters.Corrupt == 0;
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.Equal((true, 0), (fresh, allocated));
    }

    [Fact]
    public async Task A_port_in_use_is_a_fault_until_it_is_free()
    {
        using var first = UdpFlightLink.ForMavlink(AnyPort, clock);
        IPEndPoint port = first.LocalEndPoint!;
        using var link = UdpFlightLink.ForMavlink(port, clock);
        Assert.StartsWith($"UDP port {port} is in use", link.Fault);

        first.Dispose();
        await UntilAsync(() =>
        {
            clock.Advance(FlightLink.RetryInterval);
            return link.LocalEndPoint is not null;
        });
        station.Send(new MavlinkEncoder().Flight(100, 20), port);
        await UntilAsync(() => link.Fault is null);
        Assert.Equal(100, link.Latest().AltitudeMetres);
    }

    [Fact]
    public async Task A_second_simulator_is_ignored_and_noise_claims_nothing()
    {
        using var link = UdpFlightLink.ForForeFlight(AnyPort, clock);
        using var neighbour = new UdpClient(new IPEndPoint(IPAddress.Parse("127.0.0.2"), 0));
        neighbour.Send("hello"u8, link.LocalEndPoint);
        station.Send("XGPSOurs,8.5,47.4,900,10,50"u8, link.LocalEndPoint);
        await UntilAsync(() => link.Counters == new FlightCounters(1, 1, 0));
        neighbour.Send("XGPSTheirs,1,2,3,4,5"u8, link.LocalEndPoint);
        await UntilAsync(() => link.Counters.Ignored == 1);
        Assert.Equal(900, link.Latest().AltitudeMetres);
    }
}
