using System.Net.Sockets;
using System.Text;
using Edge.Station.Threading;

namespace Edge.Host.Service;

/// <summary>Speaks sd_notify(3). Only a tick of the pipeline feeds the watchdog, so a daemon that is alive but stuck is restarted.</summary>
internal sealed class Systemd : IDisposable
{
    /// <summary>The longest that the station may be stopped on purpose.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(120);

    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
    private readonly BackgroundQueue<byte[]> _messages;
    private readonly byte[] _tick = [.. "WATCHDOG=1"u8], _firstTick;

    /// <summary>The arguments are the values of <c>NOTIFY_SOCKET</c> and <c>WATCHDOG_USEC</c>.</summary>
    public Systemd(string address, string? watchdogMicroseconds)
    {
        var manager = new UnixDomainSocketEndPoint(address[0] == '@' ? '\0' + address[1..] : address);
        _firstTick = Encoding.ASCII.GetBytes($"READY=1\nWATCHDOG_USEC={watchdogMicroseconds ?? "0"}\nWATCHDOG=1");
        _messages = new("systemd", 16, message =>
        {
            try
            {
                _socket.SendTo(message, manager);
            }
            catch (Exception failure) when (failure is SocketException or ObjectDisposedException)
            {
                // systemd may be re-executing, and another tick follows.
            }
        });
    }

    public static Systemd? FromEnvironment() => Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is ['/' or '@', ..] address
        ? new(address, Environment.GetEnvironmentVariable("WATCHDOG_USEC"))
        : null;

    /// <summary>The first tick of a run reports readiness, and ends any <see cref="ExpectSilence"/>.</summary>
    public void Tick(bool first) => _messages.Send(first ? _firstTick : _tick);

    public void ExpectSilence() => _messages.Send(Encoding.ASCII.GetBytes($"WATCHDOG_USEC={(long)Grace.TotalMicroseconds}\nWATCHDOG=1"));

    public void Stopping() => _messages.Send([.. "STOPPING=1"u8]);

    public void Dispose()
    {
        _messages.Dispose();
        _socket.Dispose();
    }
}
