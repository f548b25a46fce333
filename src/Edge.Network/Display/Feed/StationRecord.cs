using System.Text.Json;
using Edge.Station.Messages;

namespace Edge.Network.Display.Feed;

/// <summary>What is remembered of a station for pages that open later. Times are milliseconds on the board's clock.</summary>
internal sealed class StationRecord(string id, long firstSeenAt)
{
    public const int HistorySeconds = 300;

    private static readonly string[] Alerts = ["advisory", "caution", "warning"];

    private readonly Queue<PointJson> _history = new();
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
        _state = payload;
        _seq = seq;
        AdvancedAt = retained ? null : now;
        if (retained)
        {
            firstSeenAt = now;
            return true;
        }
        _offline = false;
        if (_history.Count == HistorySeconds)
            _history.Dequeue();
        _history.Enqueue(new PointJson(now, MessageFormat.Rounded(probability, 4), alert));
        return true;
    }

    /// <returns>True, since a status is always passed on.</returns>
    public bool TakeStatus(bool online)
    {
        _offline = !online;
        return true;
    }

    public byte[] ToJson(long now, bool withHistory = false) => JsonSerializer.SerializeToUtf8Bytes(
        new StationJson(now, id, firstSeenAt, AdvancedAt, _offline, new RawJson(_state), withHistory ? [.. _history] : null), FeedJson.Default.StationJson);

    private static double? NumberOf(JsonElement message, string name) =>
        message.TryGetProperty(name, out JsonElement field) && field.ValueKind == JsonValueKind.Number && field.TryGetDouble(out double number) ? number : null;
}
