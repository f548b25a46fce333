using System.Buffers;
using System.Diagnostics;
using Edge.Station.Commands;
using Edge.Station.Diagnostics;
using Edge.Station.Messages;
using MQTTnet;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace Edge.Network.Mqtt;

/// <summary>The station on the broker: it empties the outbox, and answers each <c>command/NAME</c> on <c>reply/NAME</c>.</summary>
/// <param name="broker">For its name, and what must be announced on it.</param>
/// <param name="outbox">What there is to send.</param>
/// <param name="commands">Carries out what comes.</param>
/// <param name="faults">Told what the broker will not do.</param>
/// <param name="clash">Told of every state that is published under this station's id.</param>
/// <param name="takeFlight">Gets the <c>flight</c> topic, where that is the flight link.</param>
internal sealed class StationPublisher(
    BrokerAccess broker, Outbox outbox, CommandRouter commands, FaultBoard faults, IdClash clash, Action<byte[]>? takeFlight) : IBrokerUser
{
    private static readonly TimeSpan RetryRefusedAfter = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource _firstAttempt = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CommandRate _rate = new();
    private readonly SortedSet<string> _refusedTopics = [];
    private long? _alertRefusedAt;

    /// <summary>Ends when the first attempt to connect has succeeded or failed.</summary>
    public Task FirstAttempt => _firstAttempt.Task;

    public AutoResetEvent Wake => outbox.Arrivals;

    private Topics Topics => outbox.Topics;

    public void Configure(MqttClientOptionsBuilder options) =>
        options.WithWillTopic(Topics.Status).WithWillPayload("offline").WithWillRetain().WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);

    public void Receive(MqttApplicationMessage message)
    {
        if (message.Topic == Topics.State)
            clash.Hear(message.Payload);
        else if (message.Retain)
            return; // A retained command was meant for some earlier alert, and would silence every later one after a reconnect.
        else if (message.Topic == Topics.Flight)
            takeFlight?.Invoke(message.Payload.ToArray());
        else if (_rate.Allows())
            _ = AnswerAsync(message.Topic[(message.Topic.LastIndexOf('/') + 1)..], message.Payload.ToArray());
    }

    public void Serve(BrokerConnection connection, CancellationToken stopping)
    {
        Greet(connection);
        bool isLastRound = false;
        while (!isLastRound)
        {
            Wake.WaitOne(BrokerConnection.Deadline);
            isLastRound = stopping.IsCancellationRequested;
            SendWaiting(connection);
            connection.RequireOpen();
            clash.Expire();
        }
        connection.TryPublish(Outbox.Message(Topics.Status, [.. "offline"u8], retained: true));
        connection.Disconnect();
    }

    public void OnDown(string why)
    {
        faults.Report(FaultPart.Mqtt, $"{why} Alerts go on here, and are queued for it.");
        _firstAttempt.TrySetResult();
    }

    private void Greet(BrokerConnection connection)
    {
        // With MQTT 5 a command sent with the retain flag is recognised even when it arrives live.
        connection.TrySubscribe(new MqttTopicFilter
        {
            Topic = Topics.Command("+"),
            QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
            RetainAsPublished = connection.SpeaksVersion5,
        });
        if (takeFlight is not null)
            connection.TrySubscribe(Topics.Flight);

        // On the embedded broker nobody else can speak for the station.
        if (broker.External is not null)
            connection.TrySubscribe(new MqttTopicFilter { Topic = Topics.State, NoLocal = connection.SpeaksVersion5 });

        _refusedTopics.Clear();
        _alertRefusedAt = null;
        faults.Report(FaultPart.Mqtt, null);
        Publish(connection, Outbox.Message(Topics.Status, [.. "online"u8], retained: true));
        foreach (MqttApplicationMessage announcement in broker.Announcements)
            connection.TryPublish(announcement);
        _firstAttempt.TrySetResult();
    }

    // An alert that the broker's rules refuse keeps its place, and is offered again later. Everything else goes round it.
    private void SendWaiting(BrokerConnection connection)
    {
        while (true)
        {
            bool alertsMayGo = _alertRefusedAt is not { } at || Stopwatch.GetElapsedTime(at) >= RetryRefusedAfter;
            if (alertsMayGo && outbox.NextAlert() is { } alert)
            {
                _alertRefusedAt = Publish(connection, alert) ? null : Stopwatch.GetTimestamp();
                if (_alertRefusedAt is null)
                    outbox.ConfirmAlert();
            }
            else if (outbox.NextReply() is { } reply)
            {
                connection.TryPublish(reply);
            }
            else if (outbox.NextReading() is { } reading)
            {
                Publish(connection, reading);
            }
            else
            {
                return;
            }
        }
    }

    private bool Publish(BrokerConnection connection, MqttApplicationMessage message)
    {
        bool wasTaken = connection.TryPublish(message);
        bool isNews = wasTaken ? _refusedTopics.Remove(message.Topic) : _refusedTopics.Add(message.Topic);
        if (isNews)
        {
            string refusal = $"{broker.Name} does not let this account publish {string.Join(", ", _refusedTopics)}. Check its ACL. Alerts go on here.";
            faults.Report(FaultPart.Mqtt, _refusedTopics.Count == 0 ? null : refusal);
        }
        return wasTaken;
    }

    private async Task AnswerAsync(string name, byte[] payload)
    {
        // A name that cannot stand in a topic cannot be replied to, and trying would cost the connection.
        if (Topics.IsLevel(name))
            outbox.Reply(name, await commands.AnswerAsync(name, payload, CommandOrigin.Remote));
    }
}
