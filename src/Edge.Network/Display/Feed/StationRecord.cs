using System.Text.Json;
using Edge.Station.Messages;

namespace Edge.Network.Display.Feed;

/// <summary>What is remembered of a station for pages that open later. Times are milliseconds on the board's clock.</summary>
internal sealed class StationRecord(string id, long firstSeenAt, Action<EventJson> announce)
{
    public const int HistorySeconds = 300;

    private static readonly string[] Alerts = ["advisory", "caution", "warning"];

    private readonly Queue<PointJson> _history = new();
    private readonly HalfHour _halfHour = new();
    private StateGlance? _glance;
    private string? _retiredMark;
    private byte[]? _state;
    private double? _seq;
    private bool _offline;

    /// <summary>When <c>seq</c> was last seen to move. A retained state may have outlived its box, and so never counts.</summary>
    public long? AdvancedAt { get; private set; }

    /// <summary>Tells its last state from any other that it may send.</summary>
    public string Mark => $"{_seq} {_glance?.Time}";

    public bool IsRetired => _retiredMark is not null && (_state is null || _retiredMark == Mark);

    /// <summary>Why it is not worth asking about its history, or null.</summary>
    public string? HistoryObstacle => (_offline, _glance) switch
    {
        (true, _) => "it is offline.",
        (_, { NamesItsRun: false }) => "its version does not serve history.",
        _ => null,
    };

    /// <returns>False when the message is no news, or is not a state.</returns>
    public bool TakeState(JsonElement state, byte[] payload, bool retained, long now)
    {
        if (NumberOf(state, "seq") is not { } seq || seq == _seq)
            return false;
        string? alert = state.TryGetProperty("alert", out JsonElement level) && level.ValueKind == JsonValueKind.String
            ? Array.Find(Alerts, word => level.ValueEquals(word)) : null;
        double? probability = NumberOf(state, "probability");
        StateGlance? before = AdvancedAt is null ? null : _glance;
        _glance = StateGlance.Of(state);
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
        _halfHour.Add(now, _glance.Letter, beginsCall: _glance.IsCalling && before?.IsCalling != true);
        foreach ((string kind, string? cause) in _glance.EventsSince(before ?? _glance))
            announce(new EventJson(now, now, id, (kind == "shift-ended" ? before : _glance)?.Operator, kind, cause));
        return true;
    }

    /// <returns>True, since a status is always passed on.</returns>
    public bool TakeStatus(bool online, bool retained, long now)
    {
        if (!online && !_offline && !retained)
            announce(new EventJson(now, now, id, _glance?.Operator, "offline", null));
        _offline = !online;
        return true;
    }

    /// <summary>An empty mark undoes the retirement.</summary>
    /// <returns>Whether there is anything to show or to hide.</returns>
    public bool TakeRetirement(string mark)
    {
        _retiredMark = mark.Length == 0 ? null : mark;
        return _retiredMark is not null || _state is not null;
    }

    public byte[] ToJson(long now, bool withHistory = false) => JsonSerializer.SerializeToUtf8Bytes(
        new StationJson(
            now, id, firstSeenAt, AdvancedAt, _offline, new RawJson(_state), _halfHour.Letters(now), _halfHour.Calls(now), withHistory ? [.. _history] : null),
        FeedJson.Default.StationJson);

    private static double? NumberOf(JsonElement message, string name) =>
        message.TryGetProperty(name, out JsonElement field) && field.ValueKind == JsonValueKind.Number && field.TryGetDouble(out double number) ? number : null;
}
