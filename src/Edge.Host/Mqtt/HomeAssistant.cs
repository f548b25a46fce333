using System.Text;
using System.Text.Json;
using Edge.Config;
using Edge.Host.Messages;
using MQTTnet;

namespace Edge.Host.Mqtt;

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
    ];

    public static IEnumerable<MqttApplicationMessage> Discovery(Settings settings)
    {
        string station = settings.Station.Id;
        var topics = new Topics(station);
        foreach ((string key, string name, string template, string? unit) in Sensors)
        {
            yield return Entity(station, "sensor", key, name, json =>
            {
                json.WriteString("state_topic", topics.State);
                json.WriteString("value_template", template);
                json.WriteNumber("expire_after", ExpireAfterSeconds);
                if (unit is not null)
                    json.WriteString("unit_of_measurement", unit);
            });
        }
        yield return Entity(station, "button", "ack", "Acknowledge", json =>
        {
            json.WriteString("command_topic", topics.Command("ack"));
            json.WriteString("payload_press", "{\"source\": \"home-assistant\"}");
        });
    }

    private static MqttApplicationMessage Entity(string station, string component, string key, string name, Action<Utf8JsonWriter> details)
    {
        // A node id may hold only letters, digits, - and _.
        string node = "attention_edge_" + string.Concat(
            Encoding.UTF8.GetBytes(station).Select(b => char.IsAsciiLetterOrDigit((char)b) || b == '-' ? $"{(char)b}" : $"_{b:x2}"));
        return Outbox.Message($"homeassistant/{component}/{node}/{key}/config", Json.Object(json =>
        {
            json.WriteString("name", name);
            json.WriteString("unique_id", $"{node}_{key}");
            json.WriteString("availability_topic", new Topics(station).Status);
            json.WriteObject("device", () =>
            {
                json.WriteTexts("identifiers", [node]);
                json.WriteString("name", $"AttentionEdge {station}");
            });
            details(json);
        }), retained: true);
    }
}
