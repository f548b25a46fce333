using System.Net;
using System.Net.Sockets;

namespace Edge.Host.Tests.Support;

/// <summary>Debian's broker on a loopback port of its own, which it keeps across restarts.</summary>
internal sealed class Mosquitto : IDisposable
{
    private static int s_lastPort = 20_000 + Environment.ProcessId % 100 * 100;

    private readonly ScratchFolder _folder = new();
    private readonly string _config;

    public Mosquitto(string settings = "allow_anonymous true")
    {
        _config = _folder.Write("mosquitto.conf", $"user {Environment.UserName}\nlistener {Port} 127.0.0.1\n{settings}\n");
        Process = Launch();
    }

    public int Port { get; } = FreePort();

    public Child Process { get; private set; }

    public string Setting => $"mqtt.broker = 'mqtt://127.0.0.1:{Port}'";

    /// <summary>Below the range that the system hands out, so that nothing takes the port while it is closed.</summary>
    public static int FreePort()
    {
        while (true)
        {
            try
            {
                using var probe = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref s_lastPort));
                probe.Start();
                return ((IPEndPoint)probe.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // Taken: try the next.
            }
        }
    }

    public void Restart()
    {
        Process.Dispose();
        Process = Launch();
    }

    public void Dispose()
    {
        Process.Dispose();
        _folder.Dispose();
    }

    private Child Launch()
    {
        var broker = new Child(Needs.Program("mosquitto", "mosquitto"), ["-c", _config]);
        Eventually.True(() => broker.Errors.Contains(" running") || broker.HasExited);
        Assert.False(broker.HasExited, broker.Errors);
        return broker;
    }
}
