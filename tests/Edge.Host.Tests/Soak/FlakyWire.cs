using System.Net;
using System.Net.Sockets;

namespace Edge.Host.Tests.Soak;

internal enum Wire { Good, Cut, Stalled }

/// <summary>A loopback relay between the daemon and the broker, which can be cut, or can swallow everything without a word.</summary>
internal sealed class FlakyWire : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private volatile CancellationTokenSource _epoch = new();
    private volatile Wire _state;

    public FlakyWire(int brokerPort)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = RelayAsync(await _listener.AcceptTcpClientAsync(), brokerPort, _epoch.Token);
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Only a cut closes connections. One that has been stalled stays deaf, so the daemon must notice by itself.</summary>
    public void Set(Wire state)
    {
        _state = state;
        if (state == Wire.Cut)
            Interlocked.Exchange(ref _epoch, new()).Cancel();
    }

    public void Dispose()
    {
        _listener.Dispose();
        _epoch.Cancel();
        _epoch.Dispose();
    }

    private async Task RelayAsync(TcpClient daemon, int brokerPort, CancellationToken cut)
    {
        using (daemon)
        {
            if (_state == Wire.Cut)
                return;
            using var broker = new TcpClient("127.0.0.1", brokerPort) { NoDelay = daemon.NoDelay = true };
            await Task.WhenAny(PumpAsync(daemon.GetStream(), broker.GetStream(), cut), PumpAsync(broker.GetStream(), daemon.GetStream(), cut));
        }
    }

    private async Task PumpAsync(Stream from, Stream to, CancellationToken cut)
    {
        byte[] buffer = new byte[16_384];
        for (bool deaf = false; await from.ReadAsync(buffer, cut) is > 0 and int count;)
        {
            if (!(deaf |= _state == Wire.Stalled))
                await to.WriteAsync(buffer.AsMemory(0, count), cut);
        }
    }
}
