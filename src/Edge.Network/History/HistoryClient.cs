using System.Buffers;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using Edge.Network.History.Messages;
using Edge.Network.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace Edge.Network.History;

/// <summary>
/// Puts one question to some boxes through the broker. It has a connection for just that long, so that a long answer never
/// queues in front of a wall's alert.
/// </summary>
internal sealed class HistoryClient(BrokerAccess broker)
{
    /// <summary>With more at once, a fleet's answers could overflow the broker's queue for this client.</summary>
    private const int MostAtOnce = 64;

    private static readonly TimeSpan ConnectWithin = TimeSpan.FromSeconds(5);

    /// <returns>A reply for each station, in order. Whatever went wrong is that reply's error.</returns>
    public async Task<HistoryReply[]> AskAsync(IReadOnlyList<string> stations, HistoryRequest request, TimeSpan patience, CancellationToken stop)
    {
        if (stations.Count == 0)
            return [];
        string id = RandomNumberGenerator.GetHexString(16, lowercase: true);
        byte[] question = JsonSerializer.SerializeToUtf8Bytes(request with { Id = id }, HistoryJson.Default.HistoryRequest);
        ConcurrentDictionary<string, Awaited> awaited = new(stations.Select(station => KeyValuePair.Create(HistoryTopics.Reply(station, id), new Awaited())));
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received =>
        {
            awaited.GetValueOrDefault(received.ApplicationMessage.Topic)?.Add(received.ApplicationMessage.Payload.ToArray());
            return Task.CompletedTask;
        };
        if (await ConnectAsync(client, id, stop) is { } obstacle)
            return [.. stations.Select(_ => new HistoryReply { Error = obstacle })];

        using var turns = new SemaphoreSlim(MostAtOnce);
        return await Task.WhenAll(stations.Select(async station =>
        {
            await turns.WaitAsync(stop);
            try
            {
                return await AskOneAsync(client, station, question, awaited[HistoryTopics.Reply(station, id)].Reply, patience, stop);
            }
            finally
            {
                turns.Release();
            }
        }));
    }

    private static async Task<HistoryReply> AskOneAsync(
        IMqttClient client, string station, byte[] question, Task<HistoryReply> reply, TimeSpan patience, CancellationToken stop)
    {
        try
        {
            MqttClientPublishResult sent = await client
                .PublishBinaryAsync(HistoryTopics.Request(station), question, MqttQualityOfServiceLevel.AtLeastOnce, retain: false, stop)
                .WaitAsync(patience, stop);
            return sent.ReasonCode switch
            {
                MqttClientPublishReasonCode.NotAuthorized => new HistoryReply { Error = "the broker does not let this display's account ask for history." },
                MqttClientPublishReasonCode.NoMatchingSubscribers => new HistoryReply { Error = "it is not listening for questions about history." },
                _ => await reply.WaitAsync(patience, stop),
            };
        }
        catch (Exception) when (!stop.IsCancellationRequested)
        {
            return new HistoryReply { Error = "it did not answer." };
        }
    }

    /// <returns>Why the broker cannot be used, or null.</returns>
    private async Task<string?> ConnectAsync(IMqttClient client, string id, CancellationToken stop)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(ConnectWithin);
        try
        {
            MqttClientOptions options = (await broker.PrepareAsync()).WithClientId($"attention-history-{id}").Build();
            if ((await client.ConnectAsync(options, deadline.Token)).ResultCode != MqttClientConnectResultCode.Success)
                return "the broker refused this display's account.";
            MqttClientSubscribeResult answer = await client.SubscribeAsync(HistoryTopics.Reply("+", id), MqttQualityOfServiceLevel.AtLeastOnce, deadline.Token);
            bool refused = answer.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2);
            return refused ? "the broker does not let this display's account read history." : null;
        }
        catch (Exception) when (!stop.IsCancellationRequested)
        {
            return "the broker cannot be reached.";
        }
    }

    private sealed class Awaited
    {
        private readonly ReplyParts _parts = new();
        private readonly TaskCompletionSource<HistoryReply> _reply = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<HistoryReply> Reply => _reply.Task;

        public void Add(byte[] part)
        {
            if (_parts.Add(part) is { } whole)
                _reply.TrySetResult(whole);
        }
    }
}
