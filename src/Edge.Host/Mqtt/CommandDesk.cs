using System.Buffers;
using System.Text.Json;
using Edge.Host.Messages;
using MQTTnet;

namespace Edge.Host.Mqtt;

/// <summary>Takes <c>command/NAME</c> messages, and answers each on <c>reply/NAME</c> with the caller's id.</summary>
internal sealed class CommandDesk(Outbox outbox, TimeProvider time, IReadOnlyDictionary<string, CommandHandler> handlers)
{
    public const int MaxBytes = 4096, MaxPerSecond = 20;

    private long _secondStartedAt = time.GetTimestamp();
    private int _inThisSecond;

    /// <summary>Called for one message at a time. The task never fails, and need not be awaited.</summary>
    public async Task TakeAsync(MqttApplicationMessage message)
    {
        // A retained command was meant for some earlier alert, and would silence every later one after a reconnect.
        if (message.Retain || !WithinRate())
            return;

        string name = message.Topic[(message.Topic.LastIndexOf('/') + 1)..];
        outbox.Reply(name, await AnswerAsync(name, message.Payload));
    }

    /// <summary>Carries out a command from any source, and gives the reply.</summary>
    public async Task<byte[]> AnswerAsync(string name, ReadOnlySequence<byte> payload)
    {
        string? id = null, error = null;
        CommandRequest? request = null;
        try
        {
            request = Parse(payload);
            id = request.Field("id")?.GetRawText();
            if (!handlers.TryGetValue(name, out CommandHandler? handler))
                throw new InvalidDataException($"there is no such command. There are: {string.Join(", ", handlers.Keys)}.");
            await handler(request);
        }
        catch (Exception refusal)
        {
            error = refusal.Message;
        }

        return Json.Object(json =>
        {
            json.WritePropertyName("id");
            json.WriteRawValue(id ?? "null");
            json.WriteBoolean("ok", error is null);
            json.WriteString("error", error);
            request?.Answer?.Invoke(json);
        });
    }

    // An empty payload is how a retained message is cleared, so it must not count as a command.
    private static CommandRequest Parse(ReadOnlySequence<byte> payload)
    {
        if (payload.Length > MaxBytes)
            throw new InvalidDataException($"a command may be at most {MaxBytes} bytes.");
        try
        {
            if (JsonElement.Parse(payload.ToArray()) is { ValueKind: JsonValueKind.Object } body)
                return new CommandRequest(body);
        }
        catch (JsonException)
        {
            // Refused below, like any other payload that is not an object.
        }
        throw new InvalidDataException("a command must be a JSON object, such as {\"id\": \"1\"}.");
    }

    private bool WithinRate()
    {
        if (time.GetElapsedTime(_secondStartedAt) >= TimeSpan.FromSeconds(1))
            (_secondStartedAt, _inThisSecond) = (time.GetTimestamp(), 0);
        return ++_inThisSecond <= MaxPerSecond;
    }
}
