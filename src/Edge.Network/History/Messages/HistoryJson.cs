using System.Text.Json.Serialization;

namespace Edge.Network.History.Messages;

/// <summary>Strict about missing and null members, since any box on the broker may have written a reply.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(HistoryRequest))]
[JsonSerializable(typeof(HistoryReply))]
internal sealed partial class HistoryJson : JsonSerializerContext;
