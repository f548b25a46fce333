using System.Buffers;
using System.Text.Json;

namespace Edge.Station.Commands;

/// <summary>Carries out a command from any source, and gives the reply with the caller's id.</summary>
internal sealed class CommandRouter(IReadOnlyDictionary<string, CommandHandler> handlers)
{
    public const int MaxBytes = 4096;

    /// <summary>The reply to a command that is not carried out at all.</summary>
    public static byte[] Refuse(ReadOnlyMemory<byte> payload, string error) => Reply(TryParse(payload, CommandOrigin.Remote), error);

    /// <summary>The task never fails.</summary>
    public async Task<byte[]> AnswerAsync(string name, ReadOnlyMemory<byte> payload, CommandOrigin origin)
    {
        if (payload.Length > MaxBytes)
            return Reply(null, $"a command may be at most {MaxBytes} bytes.");

        // An empty payload is how a retained message is cleared, so it must not count as a command.
        if (TryParse(payload, origin) is not { } request)
            return Reply(null, "a command must be a JSON object, such as {\"id\": \"1\"}.");
        if (!handlers.TryGetValue(name, out CommandHandler? handler))
            return Reply(request, $"there is no such command. There are: {string.Join(", ", handlers.Keys)}.");
        try
        {
            await handler(request);
            return Reply(request, null);
        }
        catch (Exception refusal)
        {
            return Reply(request, refusal.Message);
        }
    }

    private static CommandRequest? TryParse(ReadOnlyMemory<byte> payload, CommandOrigin origin)
    {
        try
        {
            bool isText = System.Text.Unicode.Utf8.IsValid(payload.Span);
            return isText && JsonElement.Parse(payload.Span) is { ValueKind: JsonValueKind.Object } body ? new CommandRequest(body, origin) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // The id is the caller's own JSON, of any kind, and goes back byte for byte.
    private static byte[] Reply(CommandRequest? request, string? error)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WritePropertyName("id");
            json.WriteRawValue(request?.Field("id")?.GetRawText() ?? "null");
            json.WriteBoolean("ok", error is null);
            json.WriteString("error", error);
            foreach ((string name, JsonElement value) in request?.Answers ?? [])
            {
                json.WritePropertyName(name);
                value.WriteTo(json);
            }
            json.WriteEndObject();
        }
        return buffer.WrittenSpan.ToArray();
    }
}
