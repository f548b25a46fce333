using System.Buffers;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using Edge.Network.History.Messages;
using Edge.Network.Mqtt;
using MQTTnet;

namespace Edge.Network.History;

/// <summary>
/// Answers questions about a box's history that come through the broker. It has a connection and a thread of its own, so
/// that neither a long answer nor a broker that refuses these topics can hold up an alert.
/// </summary>
internal sealed class HistoryResponder(string station, OwnHistory history) : IBrokerUser
{
    private const int MostWaiting = 16;
    private const int LongestRequestBytes = 4096;

    private readonly ConcurrentQueue<HistoryRequest> _waiting = new();

    public AutoResetEvent Wake { get; } = new(false);

    public void Configure(MqttClientOptionsBuilder options) =>
        options.WithClientId($"attention-history-{RandomNumberGenerator.GetHexString(8, lowercase: true)}");

    // A retained review would be stored again at every reconnection.
    public void Receive(MqttApplicationMessage message)
    {
        if (message.Retain || message.Payload.Length > LongestRequestBytes || _waiting.Count >= MostWaiting)
            return;
        if (Parse(message.Payload.ToArray()) is { } request && HistoryTopics.IsRequestId(request.Id))
            _waiting.Enqueue(request);
        Wake.Set();
    }

    // Under an ACL that lacks these topics nothing ever comes, and whoever asks is told that this box did not answer.
    public void Serve(BrokerConnection connection, CancellationToken stopping)
    {
        connection.TrySubscribe(HistoryTopics.Request(station));
        while (!stopping.IsCancellationRequested)
        {
            connection.RequireOpen();
            if (_waiting.TryDequeue(out HistoryRequest? request))
                Answer(connection, request);
            else if (!Wake.WaitOne(BrokerConnection.Deadline))
                connection.Ping(stopping);
        }
        connection.Disconnect();
    }

    // The station's own connection reports the broker's faults.
    public void OnDown(string why) => _waiting.Clear();

    private void Answer(BrokerConnection connection, HistoryRequest request)
    {
        foreach (byte[] part in ReplyParts.Split(history(request)))
            connection.TryPublish(Outbox.Message(HistoryTopics.Reply(station, request.Id!), part));
    }

    private static HistoryRequest? Parse(byte[] payload)
    {
        try
        {
            return JsonSerializer.Deserialize(payload, HistoryJson.Default.HistoryRequest);
        }
        catch (JsonException)
        {
            // With no id there is nowhere to send a refusal.
            return null;
        }
    }
}
