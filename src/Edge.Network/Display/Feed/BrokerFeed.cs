using System.Buffers;
using System.Security.Cryptography;
using Edge.Network.Mqtt;
using MQTTnet;

namespace Edge.Network.Display.Feed;

/// <summary>The display on the broker. It keeps the board's subscriptions, and carries the pages' commands to other stations.</summary>
internal sealed class BrokerFeed : IBrokerUser
{
    private readonly BrokerAccess _broker;
    private readonly StationBoard _board;
    private readonly Action<string?> _report;
    private volatile BrokerConnection? _connected;

    /// <summary><paramref name="report"/> is told why the broker cannot be used, and null once it can.</summary>
    public BrokerFeed(BrokerAccess broker, StationBoard board, Action<string?> report)
    {
        _broker = broker;
        _board = board;
        _report = report;
        board.ViewersChanged += () => Wake.Set();
    }

    public AutoResetEvent Wake { get; } = new(false);

    /// <summary>Sends now or never: an acknowledgement that waited out an outage would silence some later alert.</summary>
    /// <returns>Whether the broker took it.</returns>
    public Task<bool> SendAsync(string topic, byte[] payload, bool retained = false) => Task.Run(() =>
    {
        try
        {
            return _connected?.TryPublish(Outbox.Message(topic, payload, retained: retained)) == true;
        }
        catch (Exception)
        {
            // The page gets no reply and says so. Whether the connection is dead is for the next ping to find.
            Wake.Set();
            return false;
        }
    });

    // An id of its own, or the broker would drop the station for it.
    public void Configure(MqttClientOptionsBuilder options) =>
        options.WithClientId($"attention-display-{RandomNumberGenerator.GetHexString(8, lowercase: true)}");

    public void Receive(MqttApplicationMessage message)
    {
        if (message.Payload.Length <= StationBoard.MaxPayloadBytes)
            _board.Take(message.Topic, message.Payload.ToArray(), message.Retain);
    }

    public void Serve(BrokerConnection connection, CancellationToken stopping)
    {
        _report(null);
        HashSet<string> subscribed = Resubscribe(connection, []);
        _connected = connection;
        _board.ReportBroker(up: true);
        while (true)
        {
            Wake.WaitOne(BrokerConnection.Deadline);
            if (stopping.IsCancellationRequested)
                return;
            connection.RequireOpen();
            subscribed = Resubscribe(connection, subscribed);
            connection.Ping(stopping);
        }
    }

    public void OnDown(string why)
    {
        _connected = null;
        _board.ReportBroker(up: false);
        _report($"{why} The pages say so until it is back.");
    }

    // Whatever is missed, the next state says it all again. An account that may read only one station keeps that one.
    private HashSet<string> Resubscribe(BrokerConnection connection, HashSet<string> subscribed)
    {
        HashSet<string> wanted = _board.Filters();
        foreach (string filter in wanted.Except(subscribed))
        {
            // A broker whose rules are from the first release may not know of retiring, and the wall does without.
            if (!connection.TrySubscribe(filter) && filter != new Topics("+").Retired)
                _report($"{_broker.Name} does not let this account read {filter}.");
        }
        foreach (string filter in subscribed.Except(wanted))
            connection.Unsubscribe(filter);
        return wanted;
    }
}
