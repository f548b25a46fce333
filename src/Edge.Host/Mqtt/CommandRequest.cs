using System.Text.Json;

namespace Edge.Host.Mqtt;

/// <summary>Carries out a command. An <see cref="InvalidDataException"/> is a refusal, and its message goes to the caller.</summary>
internal delegate Task CommandHandler(CommandRequest request);

/// <summary>The JSON object that came with a command.</summary>
internal sealed class CommandRequest(JsonElement body)
{
    private const int MaxTextLength = 128;

    /// <summary>Set by a handler that has more to say than <c>ok</c>.</summary>
    public Action<Utf8JsonWriter>? Answer { get; set; }

    public bool Flag(string name) => Field(name) is { ValueKind: JsonValueKind.True };

    /// <summary>The <c>action</c> field, which must be one of two words. True for the first.</summary>
    public bool Action(string first, string second) => Text("action") is var action && (action == first || action == second)
        ? action == first
        : throw new InvalidDataException($"'action' must be {first} or {second}.");

    /// <summary>Null when the field is absent or null.</summary>
    public string? Text(string name) => Field(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } field when field.GetString() is { Length: <= MaxTextLength } text => text,
        _ => throw new InvalidDataException($"'{name}' must be text of at most {MaxTextLength} characters."),
    };

    public JsonElement? Field(string name) => body.TryGetProperty(name, out JsonElement field) && field.ValueKind != JsonValueKind.Null ? field : null;
}
