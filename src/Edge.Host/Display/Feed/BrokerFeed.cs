using System.Buffers;
using System.Security.Cryptography;
using System.Threading.Channels;
using Edge.Host.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace Edge.Host.Display.Feed;

/// <summary>The display's own MQTT client. It keeps the board's subscriptions, reconnects for ever, and carries the pages' commands.</summary>
internal sealed class BrokerFeed : IAsyncDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(5), Pause = TimeSpan.FromSeconds(1);

    private readonly BrokerAccess _broker;
    private readonly StationBoard _board;
    private readonly Action<string?> _report;
    private readonly CancellationTokenSource _stopping = new();
    private readonly Channel<bool> _nudges = Channel.CreateBounded<bool>(1);
    private readonly Task _running;
    private volatile IMqttClient? _connected;

    /// <summary><paramref name="report"/> is told why the broker cannot be used, and null once it can.</summary>
    public BrokerFeed(BrokerAccess broker, StationBoard board, Action<string?> report)
    {
        (_broker, _board, _report) = (broker, board, report);
        board.ViewersChanged += Nudge;
        _running = Task.Run(RunAsync);
    }

    /// <summary>Sends now or never: an acknowledgement that waited out an outage would silence some later alert.</summary>
    public async Task SendAsync(string topic, byte[] payload)
    {
        try
        {
            if (_connected is { } client)
                await InTime(token => client.PublishAsync(Outbox.Message(topic, payload), token));
        }
        catch (Exception)
        {
            // The page gets no reply and says so. Whether the connection is dead is for the next ping to find.
            Nudge();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _running;
        _stopping.Dispose();
    }

    private void Nudge() => _nudges.Writer.TryWrite(true);

    private async Task RunAsync()
    {
        while (!_stopping.IsCancellationRequested)
        {
            try
            {
                using IMqttClient client = new MqttClientFactory().CreateMqttClient();
                await ConnectAsync(client);
                await FollowAsync(client);
            }
            catch (Exception failure)
            {
                string cause = failure is OperationCanceledException ? "it does not answer" : failure.GetBaseException().Message.TrimEnd('.');
                if (!_stopping.IsCancellationRequested)
                    _report($"{_broker.Name} cannot be used: {cause}. The pages say so until it is back.");
            }
            _connected = null;
            _board.ReportBroker(up: false);
            await Task.Delay(Pause, _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ConnectAsync(IMqttClient client)
    {
        // An id of its own, or the broker would drop the station for it.
        MqttClientOptions options =
            (await _broker.PrepareAsync()).WithClientId($"attention-display-{RandomNumberGenerator.GetHexString(8, lowercase: true)}").Build();
        client.ApplicationMessageReceivedAsync += received =>
        {
            MqttApplicationMessage message = received.ApplicationMessage;
            if (message.Payload.Length <= StationBoard.MaxPayloadBytes)
                _board.Take(message.Topic, message.Payload.ToArray(), message.Retain);
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += _ =>
        {
            Nudge();
            return Task.CompletedTask;
        };
        await InTime(async token =>
        {
            if ((await client.ConnectAsync(options, token)).ResultCode is not MqttClientConnectResultCode.Success and var refusal)
                throw new IOException($"it refused the connection: {refusal}");
        });
        _report(null);
    }

    private async Task FollowAsync(IMqttClient client)
    {
        HashSet<string> subscribed = [];
        for (Task nudged = Task.CompletedTask; client.IsConnected;)
        {
            if (nudged.IsCompleted)
                nudged = _nudges.Reader.ReadAsync(_stopping.Token).AsTask();
            HashSet<string> wanted = _board.Filters();
            foreach (string filter in wanted.Except(subscribed))
                await InTime(token => SubscribeAsync(client, filter, token));
            foreach (string filter in subscribed.Except(wanted))
                await InTime(token => client.UnsubscribeAsync(filter, token));
            subscribed = wanted;
            if (_connected is null)
            {
                _connected = client;
                _board.ReportBroker(up: true);
            }

            // A dead broker does not always raise a disconnect event.
            await Task.WhenAny(nudged, Task.Delay(Deadline, _stopping.Token));
            _stopping.Token.ThrowIfCancellationRequested();
            await InTime(client.PingAsync);
        }
        throw new IOException("it closed the connection");
    }

    // QoS 0, so that nothing stale is queued for the display. Whatever is missed, the next state says it all again.
    // A refusal does not end the connection: an account that may read only its own station must keep its cockpit.
    private async Task SubscribeAsync(IMqttClient client, string filter, CancellationToken token)
    {
        MqttClientSubscribeResult answer = await client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtMostOnce, token);
        if (answer.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
            _report($"{_broker.Name} does not let this account read {filter}.");
    }

    private async Task InTime(Func<CancellationToken, Task> call)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_stopping.Token);
        deadline.CancelAfter(Deadline);
        await call(deadline.Token).WaitAsync(deadline.Token);
    }
}
