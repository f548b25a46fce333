using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Implementations;
using MQTTnet.Server;

namespace Edge.Network.Mqtt.Broker;

/// <summary>Accepts the embedded broker's connections. MQTTnet's own listener has no place to look at a connection first.</summary>
internal sealed class BrokerListener : IMqttServerAdapter
{
    public const int MaxConnections = 64;

    private readonly TcpListener _listener;
    private readonly SslStreamCertificateContext? _identity;
    private readonly CancellationTokenSource _stopping = new();
    private int _connections;

    /// <exception cref="SocketException">The address cannot be listened on.</exception>
    public BrokerListener(IPEndPoint listen, SslStreamCertificateContext? identity)
    {
        (_listener, _identity) = (new TcpListener(listen), identity);
        _listener.Start();
    }

    /// <summary>How long a client has for TLS, and then again for signing in.</summary>
    public static TimeSpan Handshake { get; } = TimeSpan.FromSeconds(10);

    public IPEndPoint Endpoint => (IPEndPoint)_listener.LocalEndpoint;

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        _ = AcceptAsync(logger, _stopping.Token);
        return Task.CompletedTask;
    }

    public Task StopAsync() => _stopping.CancelAsync();

    public void Dispose()
    {
        _listener.Dispose();
        _stopping.Dispose();
    }

    private async Task AcceptAsync(IMqttNetLogger logger, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                _ = ServeAsync(await _listener.AcceptSocketAsync(stop), logger);
            }
            catch (SocketException)
            {
                // Out of descriptors, or a caller that hung up first. Neither is a reason to stop listening.
                await Task.Delay(100, stop);
            }
        }
    }

    // A failure ends this task, and with it only this connection.
    private async Task ServeAsync(Socket socket, IMqttNetLogger logger)
    {
        await using var plain = new NetworkStream(socket, ownsSocket: true);
        try
        {
            if (Interlocked.Increment(ref _connections) > MaxConnections)
                return;
            socket.NoDelay = true;
            await using SslStream? secure = _identity is null ? null : new SslStream(plain);
            if (secure is not null)
                await secure.AuthenticateAsServerAsync(new SslServerAuthenticationOptions { ServerCertificateContext = _identity }).WaitAsync(Handshake);
            using var channel =
                new BoundedChannel(new MqttTcpChannel(secure ?? (Stream)plain, socket.LocalEndPoint, socket.RemoteEndPoint, clientCertificate: null));
            using var connection =
                new ClientConnection(new MqttChannelAdapter(channel, new MqttPacketFormatterAdapter(new MqttBufferWriter(4096, 65535)), logger));
            await ClientHandler!(connection);
        }
        finally
        {
            Interlocked.Decrement(ref _connections);
        }
    }
}
