using System.Text.Json;
using System.Text.Json.Serialization;

namespace Edge.Network.Display.Feed;

// What a page is sent. Times are milliseconds on the board's clock.
internal sealed record HeartbeatJson(long Now, bool Broker, string Type = "heartbeat");

internal sealed record EnvelopeJson(string Type, long Now, string Station, RawJson Body);

internal sealed record StationJson(
    long Now, string Station, long SeenAt, long? AdvancedAt, bool Offline, RawJson Body, string Recent, int RecentCalls,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] PointJson[]? History,
    string Type = "station");

internal sealed record EventJson(long Now, long At, string Station, string? Operator, string Kind, string? Cause, string Type = "event");

internal sealed record PointJson(long At, double? Probability, string? Alert);

/// <summary>JSON that has been checked already, and is passed on byte for byte. The default is null.</summary>
[JsonConverter(typeof(RawJsonConverter))]
internal readonly record struct RawJson(byte[]? Bytes);

internal sealed class RawJsonConverter : JsonConverter<RawJson>
{
    public override RawJson Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("The feed is only written.");

    public override void Write(Utf8JsonWriter writer, RawJson value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value.Bytes ?? "null"u8, skipInputValidation: true);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(HeartbeatJson))]
[JsonSerializable(typeof(EnvelopeJson))]
[JsonSerializable(typeof(StationJson))]
[JsonSerializable(typeof(EventJson))]
internal sealed partial class FeedJson : JsonSerializerContext;
