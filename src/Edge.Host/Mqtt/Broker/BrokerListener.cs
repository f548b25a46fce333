using System.Net;
using System.Net.Sockets;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Implementations;
using MQTTnet.Server;

namespace Edge.Host.Mqtt.Broker;

/// <summary>Accepts the embedded broker's connections. MQTTnet's own listener has no place to look at a connection first.</summary>
internal sealed class BrokerListener : IMqttServerAdapter
{
    private readonly TcpListener _listener;
    private readonly CancellationTokenSource _stopping = new();

    /// <exception cref="SocketException">The address cannot be listened on.</exception>
    public BrokerListener(IPEndPoint listen)
    {
        _listener = new TcpListener(listen);
        _listener.Start();
    }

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

    private async Task ServeAsync(Socket socket, IMqttNetLogger logger)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        socket.NoDelay = true;
        using var channel = new MqttTcpChannel(stream, socket.LocalEndPoint, socket.RemoteEndPoint, clientCertificate: null);
        using var connection = new ClientConnection(new MqttChannelAdapter(channel, new MqttPacketFormatterAdapter(new MqttBufferWriter(4096, 65535)), logger));
        await ClientHandler!(connection);
    }
}
