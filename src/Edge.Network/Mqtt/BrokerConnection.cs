using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace Edge.Network.Mqtt;

/// <summary>
/// One connection to the broker. Every call has a deadline, and any failure or lateness is an exception that drops the
/// connection, because a dead broker does not always raise a disconnect event.
/// </summary>
internal sealed class BrokerConnection(IMqttClient client)
{
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(5);

    public bool SpeaksVersion5 => client.Options.ProtocolVersion == MqttProtocolVersion.V500;

    public void Connect(MqttClientOptions options, CancellationToken stopping)
    {
        MqttClientConnectResultCode answer = InTime(token => client.ConnectAsync(options, token), stopping).ResultCode;
        if (answer != MqttClientConnectResultCode.Success)
            throw new IOException($"it refused the connection: {answer}");
    }

    /// <returns>False when the broker's rules refuse it. The connection is none the worse.</returns>
    public bool TryPublish(MqttApplicationMessage message) => InTime(token => client.PublishAsync(message, token), default).IsSuccess;

    /// <inheritdoc cref="TryPublish"/>
    public bool TrySubscribe(MqttTopicFilter filter) =>
        InTime(token => client.SubscribeAsync(new MqttClientSubscribeOptions { TopicFilters = [filter] }, token), default)
            .Items.All(item => item.ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2);

    /// <summary>QoS 0, so that nothing stale is queued.</summary>
    public bool TrySubscribe(string filter) =>
        TrySubscribe(new MqttTopicFilter { Topic = filter, QualityOfServiceLevel = MqttQualityOfServiceLevel.AtMostOnce });

    public void Unsubscribe(string filter) => InTime(token => client.UnsubscribeAsync(filter, token), default);

    public void Ping(CancellationToken stopping) => InTime(
        async token =>
        {
            await client.PingAsync(token);
            return true;
        },
        stopping);

    public void RequireOpen()
    {
        if (!client.IsConnected)
            throw new IOException("it closed the connection");
    }

    public void Disconnect() => client.DisconnectAsync().Wait(Deadline);

    private static T InTime<T>(Func<CancellationToken, Task<T>> call, CancellationToken stopping)
    {
        // This thread does the waiting itself: a timer for each of seven messages a second would wake two more.
        using var abandon = new CancellationTokenSource();
        Task<T> answer = call(abandon.Token);
        try
        {
            if (Task.WaitAny([answer], (int)Deadline.TotalMilliseconds, stopping) == 0)
                return answer.GetAwaiter().GetResult();
            throw new TimeoutException();
        }
        finally
        {
            if (!answer.IsCompleted)
                abandon.Cancel();
        }
    }
}
