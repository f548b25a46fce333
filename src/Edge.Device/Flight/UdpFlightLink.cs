using System.Net;
using System.Net.Sockets;
using Edge.Device.Flight.ForeFlight;
using Edge.Device.Flight.Mavlink;

namespace Edge.Device.Flight;

/// <summary>Listens on a UDP port. It never sends, because whatever goes back to a ground station may reach the aircraft.</summary>
public sealed class UdpFlightLink : FlightLink
{
    private const int MaxDatagramBytes = 65_536;

    private readonly IPEndPoint listen;
    private readonly Func<ReadOnlySpan<byte>, bool>? claimsLink;
    private IPAddress? sender;
    private volatile IPEndPoint? bound;

    private UdpFlightLink(
        FlightDecoder decoder, IPEndPoint listen, IPAddress? sender, Func<ReadOnlySpan<byte>, bool>? claimsLink, TimeProvider clock)
        : base(decoder, clock)
    {
        this.listen = listen;
        this.sender = sender?.MapToIPv6();
        this.claimsLink = claimsLink;
        KeepTrying(ListenAsync);
    }

    /// <summary>Where it listens, with the port that 0 stood for. Null while the port cannot be had.</summary>
    public IPEndPoint? LocalEndPoint => bound;

    /// <summary>
    /// MAVLink 1 and 2. Follows <paramref name="systemId"/>, or else the first aircraft heard, and hears only
    /// <paramref name="sender"/> if one is given.
    /// </summary>
    public static UdpFlightLink ForMavlink(IPEndPoint listen, TimeProvider clock, int? systemId = null, IPAddress? sender = null) =>
        new(new MavlinkDecoder(systemId), listen, sender, null, clock)
        {
            Deafness = IPAddress.IsLoopback(listen.Address) ? $"No MAVLink is arriving. {OnlyLoopback(listen)}" : null,
        };

    /// <summary>XGPS and XATT. Usually broadcast, so it keeps to <paramref name="sender"/>, or else the first one heard.</summary>
    public static UdpFlightLink ForForeFlight(IPEndPoint listen, TimeProvider clock, IPAddress? sender = null) =>
        new(new ForeFlightDecoder(), listen, sender, ForeFlightDecoder.IsOwnAircraft, clock)
        {
            Deafness = MissesBroadcasts(listen) is { } cause ? $"No XGPS or XATT is arriving. {cause}" : null,
        };

    private static string ListenEverywhere(IPEndPoint listen) => $"flight.listen to \"0.0.0.0:{listen.Port}\"";

    private static string OnlyLoopback(IPEndPoint listen) =>
        $"The box listens on {listen}, which no other computer can reach. Unless the sender runs on the box, set {ListenEverywhere(listen)}.";

    private static string? MissesBroadcasts(IPEndPoint listen)
    {
        if (IPAddress.IsLoopback(listen.Address))
            return OnlyLoopback(listen);
        bool everywhere = listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any);
        return everywhere ? null : $"The box listens on {listen}, which hears no broadcasts. Set {ListenEverywhere(listen)}.";
    }

    private async Task<string> ListenAsync(CancellationToken stopping)
    {
        try
        {
            using var socket = new Socket(listen.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.Bind(listen);
            ClearFault();
            bound = (IPEndPoint?)socket.LocalEndPoint;
            byte[] buffer = new byte[MaxDatagramBytes];
            // A flood that never lets a receive wait must not hold up the constructor.
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            while (true)
            {
                SocketReceiveFromResult received = await socket.ReceiveFromAsync(buffer, listen, stopping).ConfigureAwait(false);
                Accept(buffer.AsSpan(0, received.ReceivedBytes), ((IPEndPoint)received.RemoteEndPoint).Address.MapToIPv6());
            }
        }
        catch (SocketException error)
        {
            bound = null;
            return error.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? $"UDP port {listen} is in use by another program. Stop that program, or forward the telemetry to another port."
                : $"Cannot listen for telemetry on {listen} ({error.Message}). Use the address 0.0.0.0, and a port above 1023.";
        }
    }

    private void Accept(ReadOnlySpan<byte> datagram, IPAddress from)
    {
        if (sender is null && claimsLink?.Invoke(datagram) == true)
            sender = from;
        if (sender is null || sender.Equals(from))
            Decode(datagram);
        else
            Skip(corrupt: false);
    }
}
