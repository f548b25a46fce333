using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Edge.Config.Sections;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace Edge.Network.Mqtt.Broker;

/// <summary>The broker inside the daemon, for a station that has no other.</summary>
internal sealed class EmbeddedBroker : IAsyncDisposable
{
    public const int MaxSubscriptions = 64, MaxAbsentSessions = 32;

    // A subscriber this far behind is sent nothing but alerts, so the rest of its queue is kept for them.
    private const int LaggingMessages = 1000, MaxQueuedMessages = LaggingMessages + 2 * Outbox.MaxAlerts;

    private static readonly TimeSpan DrainDeadline = TimeSpan.FromSeconds(2), RefusalDelay = TimeSpan.FromSeconds(1);

    private readonly MqttServer _server;

    // Subscribers that are away, oldest first.
    private readonly List<string> _absent = [];

    private EmbeddedBroker(BrokerRules rules, BrokerListener outside, BrokerListener inside)
    {
        Rules = rules;
        Endpoint = outside.Endpoint;
        StationEndpoint = inside.Endpoint;
        MqttServerOptions options = new MqttServerOptionsBuilder().WithPersistentSessions()
            .WithMaxPendingMessagesPerClient(MaxQueuedMessages).WithDefaultCommunicationTimeout(BrokerListener.Handshake).Build();
        _server = new MqttServerFactory().CreateMqttServer(options, [outside, inside]);
        _server.ValidatingConnectionAsync += SignInAsync;
        _server.InterceptingPublishAsync += CheckPublish;
        _server.InterceptingSubscriptionAsync += CountSubscription;
        _server.InterceptingClientEnqueueAsync += SpareLaggardAsync;
        _server.ClientConnectedAsync += client => Task.FromResult(NoteBack(client.ClientId));
        _server.SessionDeletedAsync += session => Task.FromResult(NoteBack(session.Id));
        _server.ClientDisconnectedAsync += client => NoteAwayAsync(client.ClientId);
    }

    public BrokerRules Rules { get; }

    public int AbsentSessions
    {
        get
        {
            lock (_absent)
                return _absent.Count;
        }
    }

    /// <summary>Where it listens, with the port that the system chose if 0 was asked for.</summary>
    public IPEndPoint Endpoint { get; }

    /// <summary>A loopback port for the daemon's own clients, which neither a certificate nor a crowd can keep out.</summary>
    public IPEndPoint StationEndpoint { get; }

    /// <exception cref="IOException">The address cannot be listened on.</exception>
    /// <exception cref="InvalidDataException">The certificate cannot be used.</exception>
    public static async Task<EmbeddedBroker> StartAsync(MqttSettings settings, string station, bool historyNeedsSignIn = false)
    {
        SslStreamCertificateContext? identity = settings.ServerIdentity is { } files ? Pem.Context(files, "mqtt.tls_certificate") : null;
        var rules = new BrokerRules(settings, station, historyNeedsSignIn);
        var broker = new EmbeddedBroker(rules, Listen(settings.Listen, identity), Listen(new(IPAddress.Loopback, 0), null));
        await broker._server.StartAsync();
        return broker;
    }

    /// <summary>Lets subscribers have the last messages, <c>offline</c> among them, before it closes.</summary>
    public async ValueTask DisposeAsync()
    {
        using var deadline = new CancellationTokenSource(DrainDeadline);
        do
            await Task.Delay(50, CancellationToken.None);
        while (!deadline.IsCancellationRequested && (await _server.GetSessionsAsync()).Any(IsStillSending));
        await Task.WhenAny(_server.StopAsync(), Task.Delay(DrainDeadline, CancellationToken.None));
        _server.Dispose();
    }

    private static BrokerListener Listen(IPEndPoint listen, SslStreamCertificateContext? identity)
    {
        try
        {
            return new BrokerListener(listen, identity);
        }
        catch (SocketException failure)
        {
            throw new IOException($"it cannot listen on {listen} ({failure.Message}). Change mqtt.listen, or point mqtt.broker at the broker there.");
        }
    }

    private static Task CountSubscription(InterceptingSubscriptionEventArgs subscription)
    {
        if (subscription.SessionItems[nameof(Guest)] is not Guest { Role: not Role.Station, Filters: var filters })
            return Task.CompletedTask;
        if (filters.Count < MaxSubscriptions || filters.Contains(subscription.TopicFilter.Topic))
        {
            filters.Add(subscription.TopicFilter.Topic);
        }
        else
        {
            subscription.ProcessSubscription = false;
            subscription.Response.ReasonCode = MqttSubscribeReasonCode.UnspecifiedError;
        }
        return Task.CompletedTask;
    }

    private async Task SignInAsync(ValidatingConnectionEventArgs client)
    {
        if (Rules.SignIn(client.ClientId, client.UserName, client.Password) is { } role)
        {
            client.SessionItems[nameof(Guest)] = new Guest(role, []);
            return;
        }

        // With the limit on connections, this bounds how fast passwords can be guessed.
        await Task.Delay(RefusalDelay);
        client.ReasonCode = MqttConnectReasonCode.BadUserNameOrPassword;
    }

    private Task CheckPublish(InterceptingPublishEventArgs publish)
    {
        if (publish.SessionItems[nameof(Guest)] is not Guest guest
            || !Rules.MayPublish(guest.Role, publish.ApplicationMessage.Topic, publish.ApplicationMessage.Retain))
        {
            publish.ProcessPublish = false;
            publish.Response.ReasonCode = MqttPubAckReasonCode.NotAuthorized;
        }
        return Task.CompletedTask;
    }

    // A state that waited for an absent subscriber would be a lie by the time that it came, so only alerts wait.
    private async Task SpareLaggardAsync(InterceptingClientApplicationMessageEnqueueEventArgs delivery)
    {
        if (delivery.ApplicationMessage.Topic.EndsWith("/alert", StringComparison.Ordinal) && !HistoryTopics.Holds(delivery.ApplicationMessage.Topic))
            return;
        MqttSessionStatus receiver = await _server.GetSessionAsync(delivery.ReceiverClientId);
        delivery.AcceptEnqueue = !IsAbsent(delivery.ReceiverClientId) && receiver.PendingApplicationMessagesCount < LaggingMessages
            && receiver.Items[nameof(Guest)] is Guest guest && Rules.MayRead(guest.Role, delivery.ApplicationMessage.Topic);
    }

    private bool IsStillSending(MqttSessionStatus session) => session.PendingApplicationMessagesCount > 0 && !IsAbsent(session.Id);

    private bool IsAbsent(string session)
    {
        lock (_absent)
            return _absent.Contains(session);
    }

    private bool NoteBack(string session)
    {
        lock (_absent)
            return _absent.Remove(session);
    }

    // Sessions are kept in memory, so the one that has been away longest makes room.
    private async Task NoteAwayAsync(string session)
    {
        IList<MqttSessionStatus> sessions = await _server.GetSessionsAsync();
        HashSet<string> connected = [.. (await _server.GetClientsAsync()).Select(client => client.Id)];
        string? dropped;
        lock (_absent)
        {
            if (!connected.Contains(session) && !_absent.Contains(session) && sessions.Any(kept => kept.Id == session))
                _absent.Add(session);
            dropped = _absent.Count > MaxAbsentSessions ? _absent[0] : null;
            if (dropped is not null)
                _absent.RemoveAt(0);
        }
        if (sessions.FirstOrDefault(kept => kept.Id == dropped) is { } oldest)
            await oldest.DeleteAsync();
    }

    private sealed record Guest(Role Role, HashSet<string> Filters);
}
