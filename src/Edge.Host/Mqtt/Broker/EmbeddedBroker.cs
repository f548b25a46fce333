using System.Net;
using System.Net.Sockets;
using MQTTnet.Server;

namespace Edge.Host.Mqtt.Broker;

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
        BrokerListener listener = Listen(listen);
        MqttServerOptions options = new MqttServerOptionsBuilder().WithMaxPendingMessagesPerClient(MaxQueuedMessages).Build();
        MqttServer server = new MqttServerFactory().CreateMqttServer(options, [listener]);
        server.InterceptingClientEnqueueAsync += async delivery =>
        {
            string topic = delivery.ApplicationMessage.Topic;
            if (topic.EndsWith("/state", StringComparison.Ordinal) || topic.EndsWith("/telemetry", StringComparison.Ordinal))
                delivery.AcceptEnqueue = (await server.GetSessionAsync(delivery.ReceiverClientId)).PendingApplicationMessagesCount < LaggingMessages;
        };
        await server.StartAsync();
        return new EmbeddedBroker(server, listener.Endpoint);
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

    private static BrokerListener Listen(IPEndPoint listen)
    {
        try
        {
            return new BrokerListener(listen);
        }
        catch (SocketException failure)
        {
            throw new IOException($"it cannot listen on {listen} ({failure.Message}). Change mqtt.listen, or point mqtt.broker at the broker there.");
        }
    }
}
