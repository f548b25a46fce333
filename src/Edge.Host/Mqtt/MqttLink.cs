using System.Buffers;
using Edge.Device.Flight.Json;
using Edge.Host.Daemon;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Edge.Host.Mqtt;

/// <summary>
/// Empties the outbox into the broker, on a thread of its own, and reconnects for ever. Every call has a deadline, and
/// any failure or lateness drops the connection, because a dead broker does not always raise a disconnect event.
/// </summary>
internal sealed class MqttLink : IAsyncDisposable
{
    private const string Part = "mqtt";

    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(5), ShortestPause = TimeSpan.FromSeconds(0.25), LongestPause = TimeSpan.FromSeconds(4);

    private readonly BrokerAccess _broker;
    private readonly Outbox _outbox;
    private readonly CommandDesk _commands;
    private readonly FaultBoard _faults;
    private readonly JsonFlightLink? _flight;
    private readonly CancellationTokenSource _stopping = new();
    private readonly TaskCompletionSource _firstAttempt = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task _running;
    private TimeSpan _pause = ShortestPause;

    public MqttLink(BrokerAccess broker, Outbox outbox, CommandDesk commands, FaultBoard faults, JsonFlightLink? flight)
    {
        (_broker, _outbox, _commands, _faults, _flight) = (broker, outbox, commands, faults, flight);
        _running = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
    }

    /// <summary>Ends when the first attempt to connect has succeeded or failed.</summary>
    public Task FirstAttempt => _firstAttempt.Task;

    /// <summary>Sends what is left and then <c>offline</c>, as far as the broker allows.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        _outbox.Arrivals.Set();
        if (await Task.WhenAny(_running, Task.Delay(2 * Deadline, CancellationToken.None)) == _running)
            _stopping.Dispose();
    }

    private void Run()
    {
        while (true)
        {
            try
            {
                using IMqttClient client = new MqttClientFactory().CreateMqttClient();
                Connect(client);
                Serve(client);
                return;
            }
            catch (Exception failure)
            {
                string cause = failure is OperationCanceledException or TimeoutException ? "it does not answer" : failure.GetBaseException().Message;
                _faults.Report(Part, $"{_broker.Name} cannot be used: {cause.TrimEnd('.')}. Alerts go on here, and are queued for it.");
            }
            _firstAttempt.TrySetResult();
            if (_stopping.Token.WaitHandle.WaitOne(_pause))
                return;
            _pause = _pause * 2 < LongestPause ? _pause * 2 : LongestPause;
        }
    }

    private void Connect(IMqttClient client)
    {
        MqttClientOptions options = _broker.PrepareAsync().GetAwaiter().GetResult()
            .WithWillTopic(_outbox.Topics.Status).WithWillPayload("offline").WithWillRetain()
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce).Build();
        client.ApplicationMessageReceivedAsync += received =>
        {
            MqttApplicationMessage message = received.ApplicationMessage;
            if (message.Topic != _outbox.Topics.Flight)
                _ = _commands.TakeAsync(message);
            else if (!message.Retain)
                _flight?.Accept(message.Payload.ToArray());
            return Task.CompletedTask;
        };

        MqttClientConnectResult answer = InTime(token => client.ConnectAsync(options, token));
        if (answer.ResultCode != MqttClientConnectResultCode.Success)
            throw new IOException($"it refused the connection: {answer.ResultCode}");

        // With MQTT 5 a command sent with the retain flag is recognised even when it arrives live.
        MqttClientSubscribeOptions commands = new MqttClientSubscribeOptionsBuilder().WithTopicFilter(
            _outbox.Topics.Command("+"), MqttQualityOfServiceLevel.AtLeastOnce, retainAsPublished: options.ProtocolVersion == MqttProtocolVersion.V500).Build();
        if (_flight is not null)
            commands.TopicFilters.Add(new() { Topic = _outbox.Topics.Flight });
        InTime(token => client.SubscribeAsync(commands, token));
        Publish(client, Outbox.Message(_outbox.Topics.Status, [.. "online"u8], retained: true));

        // A broker whose rules do not allow these must still get the alerts.
        foreach (MqttApplicationMessage announcement in _broker.Announcements)
            InTime(token => client.PublishAsync(announcement, token));
        _faults.Report(Part, null);
        _firstAttempt.TrySetResult();
    }

    private void Serve(IMqttClient client)
    {
        for (bool last = false; !last;)
        {
            _outbox.Arrivals.WaitOne(Deadline);
            last = _stopping.IsCancellationRequested;
            while (_outbox.Next() is { } message)
            {
                Publish(client, message);
                _outbox.Confirm();
                _pause = ShortestPause;
            }
            if (!client.IsConnected)
                throw new IOException("it closed the connection");
        }
        Publish(client, Outbox.Message(_outbox.Topics.Status, [.. "offline"u8], retained: true));
        client.DisconnectAsync().Wait(Deadline);
    }

    private static void Publish(IMqttClient client, MqttApplicationMessage message)
    {
        MqttClientPublishResult answer = InTime(token => client.PublishAsync(message, token));
        if (!answer.IsSuccess)
            throw new IOException($"it refused {message.Topic}: {answer.ReasonCode}");
    }

    private static T InTime<T>(Func<CancellationToken, Task<T>> call)
    {
        // This thread does the waiting itself: a timer for each of seven messages a second would wake two more.
        using var abandon = new CancellationTokenSource();
        Task<T> answer = call(abandon.Token);
        if (Task.WaitAny([answer], Deadline) == 0)
            return answer.GetAwaiter().GetResult();
        abandon.Cancel();
        throw new TimeoutException();
    }
}
