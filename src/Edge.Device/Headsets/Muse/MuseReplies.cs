using System.Text.Json;

namespace Edge.Device.Headsets.Muse;

/// <summary>The parts of a reply that matter here. Each is null where the reply lacks it.</summary>
internal sealed record MuseReply(string? Application, string? Hardware, string? Firmware, double? BatteryPercent);

/// <summary>Joins the fragments of the JSON objects that a Muse answers commands with. Damaged ones are dropped.</summary>
internal sealed class MuseReplies(Action<MuseReply> onReply)
{
    private readonly byte[] _text = new byte[2048];
    private int _length;

    public void Decode(ReadOnlySpan<byte> notification)
    {
        if (notification.IsEmpty)
            return;
        foreach (byte letter in notification.Slice(1, Math.Min(notification[0], notification.Length - 1)))
        {
            if (letter == '{' || _length == _text.Length)
                _length = 0;
            _text[_length++] = letter;
            if (letter != '}')
                continue;
            if (Parse() is { } reply)
                onReply(reply);
            _length = 0;
        }
    }

    private MuseReply? Parse()
    {
        try
        {
            using var document = JsonDocument.Parse(_text.AsMemory(0, _length));
            JsonElement? Field(string name, JsonValueKind kind) =>
                document.RootElement.TryGetProperty(name, out var value) && value.ValueKind == kind ? value : null;
            string? Text(string name) => Field(name, JsonValueKind.String)?.GetString();
            return new MuseReply(Text("ap"), Text("hw"), Text("fw"), Field("bp", JsonValueKind.Number)?.GetDouble());
        }
        catch (Exception damage) when (damage is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
