using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Edge.Host.Tests.Support;
using MQTTnet;

namespace Edge.Host.Tests.Display;

/// <summary>Publishes whatever state a test asks for, again and again, and answers commands. The display cannot tell it from a box.</summary>
internal sealed class StandInStation : IDisposable
{
    private const string Attentive = """
        {"schema": 1, "operator": "s1", "state": "attentive", "reason": null, "probability": 0.1, "alert": "none", "acknowledged": false,
         "signal": {"link": "connected", "quality": 1, "battery": 80, "badChannels": []}, "basis": "personal", "armed": true, "onShift": true,
         "simulated": true, "answered": false, "shiftSeconds": 5400}
        """;

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly ManualResetEventSlim _stopped = new();
    private readonly Thread _ticking;
    private readonly string _id;
    private volatile string _changes;

    public StandInStation(int port, string id, string changes = "{}")
    {
        (_id, _changes) = (id, changes);
        _client.ApplicationMessageReceivedAsync += received =>
        {
            (string name, JsonElement body) =
                (received.ApplicationMessage.Topic.Split('/')[^1], JsonElement.Parse(received.ApplicationMessage.ConvertPayloadToString()));
            Commands.Enqueue((name, body));
            return _client.PublishStringAsync($"attention/{id}/reply/{name}", $"{{\"id\": {body.GetProperty("id").GetRawText()}, {Reply}}}");
        };
        _client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithTimeout(Eventually.Patience).Build()).Wait();
        _client.SubscribeAsync($"attention/{id}/command/+").Wait();
        _ticking = new Thread(Tick) { IsBackground = true };
        _ticking.Start();
    }

    public ConcurrentQueue<(string Name, JsonElement Body)> Commands { get; } = new();

    /// <summary>The fields of every reply, besides its id.</summary>
    public string Reply { get; set; } = "\"ok\": true";

    public string? Telemetry { get; set; }

    /// <summary>Goes on publishing, with the same <c>seq</c>.</summary>
    public bool Stuck { get; set; }

    /// <summary>Sets the fields in which the state differs from an attentive one.</summary>
    public void Show(string changes) => _changes = changes;

    public void Publish(string topic, byte[] payload, bool retain = false) =>
        _client.PublishBinaryAsync($"attention/{_id}/{topic}", payload, retain: retain).Wait();

    public JsonElement WaitForCommand(string name)
    {
        (string Name, JsonElement Body) command = default;
        Eventually.True(() => Commands.TryDequeue(out command) && command.Name == name);
        return command.Body;
    }

    public void Dispose()
    {
        _stopped.Set();
        _ticking.Join();
        _client.Dispose();
    }

    private void Tick()
    {
        for (int seq = 1; !_stopped.Wait(200); seq += Stuck ? 0 : 1)
        {
            JsonObject state = JsonNode.Parse(Attentive)!.AsObject();
            state["seq"] = seq;
            foreach ((string name, JsonNode? value) in JsonNode.Parse(_changes)!.AsObject())
                state[name] = value?.DeepClone();
            try
            {
                Publish("state", JsonSerializer.SerializeToUtf8Bytes(state), retain: true);
                if (Telemetry is { } telemetry)
                    Publish("telemetry", System.Text.Encoding.UTF8.GetBytes(telemetry));
            }
            catch (Exception) when (!_client.IsConnected || _stopped.Wait(Eventually.Patience))
            {
                // The test has killed the broker.
                return;
            }
        }
    }
}
