using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Edge.Config;
using MQTTnet;

namespace Edge.Network.Mqtt;

/// <summary>Home Assistant's MQTT discovery: one device for the station, with sensors on its state and a button for <c>ack</c>.</summary>
internal static class HomeAssistant
{
    // A retained state outlives a dead box, so a sensor that hears nothing for this long becomes unavailable.
    private const int ExpireAfterSeconds = 10;

    private static readonly (string Key, string Name, string Template, string? Unit)[] Sensors =
    [
        ("state", "Attention", "{{ value_json.state }}", null),
        ("alert", "Alert", "{{ value_json.alert }}", null),
        ("probability", "Inattention", "{{ none if value_json.probability is none else (100 * value_json.probability) | round }}", "%"),
        ("quality", "Signal quality", "{{ (100 * value_json.signal.quality) | round }}", "%"),
        ("battery", "Headset battery", "{{ value_json.signal.battery }}", "%"),
        ("fatigue", "Fatigue", "{{ none if value_json.fatigue is none else value_json.fatigue.level }}", null),
    ];

    public static IEnumerable<MqttApplicationMessage> Discovery(Settings settings)
    {
        var topics = new Topics(settings.Station.Id);
        string node = NodeId(settings.Station.Id);
        var device = new DiscoveredDevice([node], $"AttentionEdge {settings.Station.Id}");
        foreach ((string key, string name, string template, string? unit) in Sensors)
        {
            yield return Announce($"sensor/{node}/{key}", new(name, $"{node}_{key}", topics.Status, device)
            {
                StateTopic = topics.State,
                ValueTemplate = template,
                ExpireAfter = ExpireAfterSeconds,
                UnitOfMeasurement = unit,
            });
        }
        yield return Announce($"button/{node}/ack", new("Acknowledge", $"{node}_ack", topics.Status, device)
        {
            CommandTopic = topics.Command("ack"),
            PayloadPress = "{\"source\": \"home-assistant\"}",
        });
    }

    // A node id may hold only letters, digits, - and _.
    private static string NodeId(string station) => "attention_edge_" + string.Concat(
        Encoding.UTF8.GetBytes(station).Select(b => char.IsAsciiLetterOrDigit((char)b) || b == '-' ? $"{(char)b}" : $"_{b:x2}"));

    private static MqttApplicationMessage Announce(string path, DiscoveredEntity entity) =>
        Outbox.Message($"homeassistant/{path}/config", JsonSerializer.SerializeToUtf8Bytes(entity, DiscoveryJson.Default.DiscoveredEntity), retained: true);
}

internal sealed record DiscoveredDevice(string[] Identifiers, string Name);

internal sealed record DiscoveredEntity(string Name, string UniqueId, string AvailabilityTopic, DiscoveredDevice Device)
{
    public string? StateTopic { get; init; }
    public string? ValueTemplate { get; init; }
    public int? ExpireAfter { get; init; }
    public string? UnitOfMeasurement { get; init; }
    public string? CommandTopic { get; init; }
    public string? PayloadPress { get; init; }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(DiscoveredEntity))]
internal sealed partial class DiscoveryJson : JsonSerializerContext;
