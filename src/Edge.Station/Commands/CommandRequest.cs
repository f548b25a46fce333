using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Edge.Station.Commands;

/// <summary>How a command really arrived. Nothing that a client says can change it.</summary>
internal enum CommandOrigin
{
    Remote,

    /// <summary>The box's own page, over loopback.</summary>
    Cockpit,
}

/// <summary>Carries out a command. An <see cref="InvalidDataException"/> is a refusal, and its message goes to the caller.</summary>
internal delegate Task CommandHandler(CommandRequest request);

/// <summary>The JSON object that came with a command.</summary>
internal sealed class CommandRequest(JsonElement body, CommandOrigin origin)
{
    private const int MaxTextLength = 128;

    public CommandOrigin Origin => origin;

    /// <summary>The fields of the reply beyond <c>id</c>, <c>ok</c> and <c>error</c>.</summary>
    public Dictionary<string, JsonElement> Answers { get; } = [];

    public void Answer<T>(string name, T value, JsonTypeInfo<T> type) => Answers[name] = JsonSerializer.SerializeToElement(value, type);

    public bool Flag(string name) => Field(name) is { ValueKind: JsonValueKind.True };

    /// <summary>The <c>action</c> field, which must be one of two words. True for the first.</summary>
    public bool Action(string first, string second)
    {
        string? action = Text("action");
        if (action != first && action != second)
            throw new InvalidDataException($"'action' must be {first} or {second}.");
        return action == first;
    }

    /// <summary>Null when the field is absent or null.</summary>
    public string? Text(string name) => Field(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.String } field when field.GetString() is { Length: <= MaxTextLength } text => text,
        _ => throw new InvalidDataException($"'{name}' must be text of at most {MaxTextLength} characters."),
    };

    public JsonElement? Field(string name) => body.TryGetProperty(name, out JsonElement field) && field.ValueKind != JsonValueKind.Null ? field : null;
}
