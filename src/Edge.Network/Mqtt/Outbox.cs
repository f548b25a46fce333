using Edge.Station.Messages;
using Edge.Station.Threading;
using MQTTnet;
using MQTTnet.Protocol;

namespace Edge.Network.Mqtt;

/// <summary>
/// The bounded queues between the station and the broker. Alerts wait out an outage and go first, in order. States and
/// telemetry describe a moment, so stale ones are dropped: a late "attentive" would be a lie.
/// </summary>
internal sealed class Outbox(string station, TimeProvider time) : IStationListener, IAlertDelivery
{
    public const int MaxAlerts = 1000;

    private static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(3);

    private readonly Ring<AlertMessage> _alerts = new(MaxAlerts);
    private readonly Ring<(string Name, byte[] Payload)> _replies = new(64);
    private readonly Ring<(long At, StateMessage Message)> _states = new(1024);
    private readonly Ring<(long At, TelemetryMessage Message)> _telemetry = new(32);
    private readonly Ring<(string Id, byte[] Payload)> _inherited = new(MaxAlerts);
    private (string Id, MqttApplicationMessage Message)? _unconfirmedAlert;

    public Topics Topics { get; } = new(station);

    /// <summary>Set whenever something is queued.</summary>
    public AutoResetEvent Arrivals { get; } = new(false);

    public long AlertsDropped => _alerts.Dropped + _inherited.Dropped;

    public string? LastDelivered { get; private set; }

    public static MqttApplicationMessage Message(string topic, byte[] payload, bool confirmed = true, bool retained = false) => new()
    {
        Topic = topic,
        PayloadSegment = payload,
        QualityOfServiceLevel = confirmed ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce,
        Retain = retained,
    };

    public void OnTelemetry(in TelemetryMessage telemetry) => Queue(_telemetry, (time.GetTimestamp(), telemetry));

    public void OnAlert(in AlertMessage alert) => Queue(_alerts, alert);

    public void OnState(in StateMessage state) => Queue(_states, (time.GetTimestamp(), state));

    /// <summary>An earlier run's alerts go before any of this run's.</summary>
    public void Inherit(string id, byte[] payload) => Queue(_inherited, (id, payload));

    public void Reply(string name, byte[] payload) => Queue(_replies, (name, payload));

    /// <summary>The oldest alert. It is offered again and again until <see cref="ConfirmAlert"/>.</summary>
    public MqttApplicationMessage? NextAlert()
    {
        if (_unconfirmedAlert is null && _inherited.TryTake(out (string Id, byte[] Payload) old))
            _unconfirmedAlert = (old.Id, Message(Topics.Alert, old.Payload));
        if (_unconfirmedAlert is null && _alerts.TryTake(out AlertMessage alert))
            _unconfirmedAlert = (alert.Id, Message(Topics.Alert, alert.ToJson()));
        return _unconfirmedAlert?.Message;
    }

    /// <summary>The broker has the alert that <see cref="NextAlert"/> last gave.</summary>
    public void ConfirmAlert()
    {
        LastDelivered = _unconfirmedAlert?.Id;
        _unconfirmedAlert = null;
    }

    public MqttApplicationMessage? NextReply() =>
        _replies.TryTake(out (string Name, byte[] Payload) reply) ? Message(Topics.Reply(reply.Name), reply.Payload) : null;

    /// <summary>A state, or else telemetry.</summary>
    public MqttApplicationMessage? NextReading()
    {
        if (TakeFresh(_states) is { } state)
            return Message(Topics.State, state.ToJson(), retained: true);
        return TakeFresh(_telemetry) is { } telemetry ? Message(Topics.Telemetry, telemetry.ToJson(), confirmed: false) : null;
    }

    private void Queue<T>(Ring<T> queue, in T item)
    {
        queue.Add(item);
        Arrivals.Set();
    }

    private T? TakeFresh<T>(Ring<(long At, T Message)> queue)
        where T : struct
    {
        while (queue.TryTake(out (long At, T Message) item))
        {
            if (time.GetElapsedTime(item.At) < StaleAfter)
                return item.Message;
        }
        return null;
    }
}
