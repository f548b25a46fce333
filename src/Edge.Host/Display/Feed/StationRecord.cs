using System.Text.Json;
using Edge.Host.Messages;

namespace Edge.Host.Display.Feed;

/// <summary>What is remembered of a station for pages that open later. Times are milliseconds on the board's clock.</summary>
internal sealed class StationRecord(string id, long firstSeenAt)
{
    public const int HistorySeconds = 300;

    private static readonly string[] Alerts = ["advisory", "caution", "warning"];

    private readonly Queue<(long At, double? Probability, string? Alert)> _history = new();
    private byte[]? _state;
    private double? _seq;
    private bool _offline;

    /// <summary>When <c>seq</c> was last seen to move. A retained state may have outlived its box, and so never counts.</summary>
    public long? AdvancedAt { get; private set; }

    /// <returns>False when the message is no news, or is not a state.</returns>
    public bool TakeState(JsonElement state, byte[] payload, bool retained, long now)
    {
        if (NumberOf(state, "seq") is not { } seq || seq == _seq)
            return false;
        string? alert = state.TryGetProperty("alert", out JsonElement level) && level.ValueKind == JsonValueKind.String
            ? Array.Find(Alerts, word => level.ValueEquals(word)) : null;
        double? probability = NumberOf(state, "probability");
        (_state, _seq, AdvancedAt) = (payload, seq, retained ? null : now);
        if (retained)
        {
            firstSeenAt = now;
            return true;
        }
        _offline = false;
        if (_history.Count == HistorySeconds)
            _history.Dequeue();
        _history.Enqueue((now, probability, alert));
        return true;
    }

    public void TakeStatus(bool online) => _offline = !online;

    public byte[] ToJson(long now, bool withHistory = false) => Json.Object(json =>
    {
        json.WriteString("type", "station");
        json.WriteNumber("now", now);
        json.WriteString("station", id);
        json.WriteNumber("seenAt", firstSeenAt);
        json.WriteFigure("advancedAt", AdvancedAt);
        json.WriteBoolean("offline", _offline);
        json.WritePropertyName("body");
        json.WriteRawValue(_state ?? "null"u8, skipInputValidation: true);
        if (!withHistory)
            return;
        json.WriteObjects("history", _history, point =>
        {
            json.WriteNumber("at", point.At);
            json.WriteFigure("probability", point.Probability);
            json.WriteString("alert", point.Alert);
        });
    });

    private static double? NumberOf(JsonElement message, string name) =>
        message.TryGetProperty(name, out JsonElement field) && field.ValueKind == JsonValueKind.Number && field.TryGetDouble(out double number) ? number : null;
}
