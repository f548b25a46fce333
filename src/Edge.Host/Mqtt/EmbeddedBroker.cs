using System.Net;
using System.Net.Sockets;
using MQTTnet.Server;

namespace Edge.Host.Mqtt;

/// <summary>The broker inside the daemon, for a station that has no other.</summary>
internal sealed class EmbeddedBroker : IAsyncDisposable
{
    // A subscriber this far behind is sent no more states or telemetry, so the rest of its queue is kept for alerts.
    private const int LaggingMessages = 1000, MaxQueuedMessages = LaggingMessages + 2 * Outbox.MaxAlerts;

    private static readonly TimeSpan DrainDeadline = TimeSpan.FromSeconds(2);

    private readonly MqttServer _server;

    private EmbeddedBroker(MqttServer server, IPEndPoint endpoint) => (_server, Endpoint) = (server, endpoint);

    /// <summary>Where it listens, with the port that the system chose if 0 was asked for.</summary>
    public IPEndPoint Endpoint { get; }

    /// <exception cref="IOException">The address cannot be listened on.</exception>
    public static async Task<EmbeddedBroker> StartAsync(IPEndPoint listen)
    {
        bool v6 = listen.AddressFamily == AddressFamily.InterNetworkV6;
        MqttServerOptions options = new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointPort(listen.Port)
            .WithDefaultEndpointBoundIPAddress(v6 ? IPAddress.None : listen.Address)
            .WithDefaultEndpointBoundIPV6Address(v6 ? listen.Address : IPAddress.None)
            .WithMaxPendingMessagesPerClient(MaxQueuedMessages)
            .Build();
        MqttServer server = new MqttServerFactory().CreateMqttServer(options);
        server.InterceptingClientEnqueueAsync += async delivery =>
        {
            string topic = delivery.ApplicationMessage.Topic;
            if (topic.EndsWith("/state", StringComparison.Ordinal) || topic.EndsWith("/telemetry", StringComparison.Ordinal))
                delivery.AcceptEnqueue = (await server.GetSessionAsync(delivery.ReceiverClientId)).PendingApplicationMessagesCount < LaggingMessages;
        };
        try
        {
            await server.StartAsync();
        }
        catch (SocketException failure)
        {
            server.Dispose();
            throw new IOException($"it cannot listen on {listen} ({failure.Message}). Change mqtt.listen, or point mqtt.broker at the broker there.");
        }
        return new EmbeddedBroker(server, new IPEndPoint(listen.Address, options.DefaultEndpointOptions.Port));
    }

    /// <summary>Lets subscribers have the last messages, <c>offline</c> among them, before it closes.</summary>
    public async ValueTask DisposeAsync()
    {
        using var deadline = new CancellationTokenSource(DrainDeadline);
        do
            await Task.Delay(50, CancellationToken.None);
        while (!deadline.IsCancellationRequested && (await _server.GetSessionsAsync()).Any(session => session.PendingApplicationMessagesCount > 0));
        await Task.WhenAny(_server.StopAsync(), Task.Delay(DrainDeadline, CancellationToken.None));
        _server.Dispose();
    }
}
