using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Edge.Network.History;
using Edge.Network.Mqtt;

namespace Edge.Network.Display.Feed;

/// <summary>
/// Takes the stations' messages and hands them to the open pages. Anyone on the broker may have written a message, so only
/// a JSON object of bounded size is passed on, and the pages check every field.
/// </summary>
/// <param name="home">The station that this display runs inside, if any.</param>
/// <param name="time">The source of the monotonic clock that stamps every message.</param>
internal sealed class StationBoard(string? home, TimeProvider time)
{
    public const int MaxStations = 1000, MaxPayloadBytes = 8192, MaxEvents = 100;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, StationRecord> _stations = [];
    private readonly List<Viewer> _viewers = [];
    private readonly Queue<EventJson> _events = new();
    private readonly long _startedAt = time.GetTimestamp();
    private bool _brokerUp;
    private volatile bool _hasHomeCockpit;

    /// <summary>Raised when <see cref="Filters"/> may have changed.</summary>
    public event Action? ViewersChanged;

    public string? Home => home;

    public bool HasHomeCockpit => _hasHomeCockpit;

    private long Now => (long)time.GetElapsedTime(_startedAt).TotalMilliseconds;

    /// <summary>What to subscribe to. A box on a busy broker follows other stations, and any telemetry, only while a page shows them.</summary>
    public HashSet<string> Filters()
    {
        lock (_gate)
        {
            Viewer[] abroad = [.. _viewers.Where(viewer => !IsHomeCockpit(viewer))];
            if (home is not null && abroad.Length == 0)
                return [];
            var all = new Topics("+");
            return
            [
                all.Retired, all.Status, all.State, all.Alert, all.Reply("+"),
                .. abroad.Select(viewer => viewer.Station).OfType<string>().Select(station => new Topics(station).Telemetry),
            ];
        }
    }

    public void Join(Viewer viewer)
    {
        lock (_gate)
        {
            _viewers.Add(viewer);
            _hasHomeCockpit = _viewers.Any(IsHomeCockpit);
            viewer.Send(Heartbeat(viewer));
            foreach ((_, StationRecord record) in Shown().Where(station => viewer.Station is null || viewer.Station == station.Key))
                viewer.Send(record.ToJson(Now, withHistory: viewer.Station is not null));
            foreach (EventJson earlier in _events.Where(_ => viewer.Station is null))
                viewer.Send(JsonOf(earlier));
        }
        ViewersChanged?.Invoke();
    }

    public void Leave(Viewer viewer)
    {
        lock (_gate)
        {
            _viewers.Remove(viewer);
            _hasHomeCockpit = _viewers.Any(IsHomeCockpit);
        }
        ViewersChanged?.Invoke();
    }

    /// <summary>The box's own cockpit does not need the broker, and is never told that it is down.</summary>
    public byte[] Heartbeat(Viewer viewer) =>
        JsonSerializer.SerializeToUtf8Bytes(new HeartbeatJson(Now, _brokerUp || IsHomeCockpit(viewer)), FeedJson.Default.HeartbeatJson);

    public void ReportBroker(bool up)
    {
        lock (_gate)
        {
            _brokerUp = up;
            _viewers.ForEach(viewer => viewer.Send(Heartbeat(viewer)));
        }
    }

    /// <summary>The stations that a question about history concerns.</summary>
    public KnownBox[] Boxes()
    {
        lock (_gate)
            return [.. Shown().Select(station => new KnownBox(station.Key, station.Value.HistoryObstacle))];
    }

    /// <summary>What retires the station as it is now, or null if it is unknown or is this box.</summary>
    public string? MarkOf(string station)
    {
        lock (_gate)
            return station == home ? null : _stations.GetValueOrDefault(station)?.Mark;
    }

    public void TakeFromHome(string kind, byte[] payload)
    {
        lock (_gate)
            Take(home!, kind, payload, retained: false);
    }

    public void Reply(Viewer to, string station, byte[] reply) => to.Send(Envelope("reply", station, reply));

    /// <summary>A message from the broker. One under the home station's id is an echo, or is another box's.</summary>
    public void Take(string topic, byte[] payload, bool retained)
    {
        if (topic.Split('/') is not [Topics.Root, var station, var kind, ..] || !Topics.IsLevel(station) || station == home)
            return;
        try
        {
            lock (_gate)
                Take(station, kind, payload, retained);
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException)
        {
            // Dropped. A station that sends nothing else is shown as lost.
        }
    }

    private void Take(string station, string kind, byte[] payload, bool retained)
    {
        if (kind == "state" && payload.Length == 0)
        {
            Forget(station);
        }
        else if (kind == "status")
        {
            bool online = payload.AsSpan().SequenceEqual("online"u8);
            if (online || payload.AsSpan().SequenceEqual("offline"u8))
                Update(station, record => record.TakeStatus(online, retained, Now));
        }
        else if (kind == "retired")
        {
            Update(station, record => record.TakeRetirement(Encoding.UTF8.GetString(payload)));
        }
        else if (payload.Length <= MaxPayloadBytes && Utf8.IsValid(payload) && JsonElement.Parse(payload) is { ValueKind: JsonValueKind.Object } body)
        {
            if (kind == "state")
                Update(station, record => record.TakeState(body, payload, retained, Now));
            else if (!retained && kind is "alert" or "telemetry" or "reply")
                Broadcast(station, toWalls: kind != "telemetry", () => Envelope(kind, station, payload));
        }
    }

    private void Update(string station, Func<StationRecord, bool> change)
    {
        StationRecord record = _stations.GetValueOrDefault(station) ?? new StationRecord(station, Now, Announce);
        if (!change(record))
            return;
        if (!_stations.ContainsKey(station) && _stations.Count == MaxStations)
            Forget(_stations.MinBy(other => other.Value.AdvancedAt ?? -1).Key);
        _stations[station] = record;
        Broadcast(station, toWalls: true, () => record.IsRetired ? Envelope("removed", station, null) : record.ToJson(Now));
    }

    private IEnumerable<KeyValuePair<string, StationRecord>> Shown() => _stations.Where(station => !station.Value.IsRetired);

    private void Announce(EventJson news)
    {
        if (_events.Count == MaxEvents)
            _events.Dequeue();
        _events.Enqueue(news);
        foreach (Viewer wall in _viewers.Where(viewer => viewer.Station is null))
            wall.Send(JsonOf(news));
    }

    // A page judges its connection by the stamp on each message, so an old event goes out with a new one.
    private byte[] JsonOf(EventJson news) => JsonSerializer.SerializeToUtf8Bytes(news with { Now = Now }, FeedJson.Default.EventJson);

    private void Forget(string station)
    {
        if (_stations.Remove(station))
            Broadcast(station, toWalls: true, () => Envelope("removed", station, null));
    }

    private void Broadcast(string station, bool toWalls, Func<byte[]> compose)
    {
        byte[]? message = null;
        foreach (Viewer viewer in _viewers)
        {
            if (viewer.Station is null ? toWalls : viewer.Station == station)
                viewer.Send(message ??= compose());
        }
    }

    private bool IsHomeCockpit(Viewer viewer) => home is not null && viewer.Station == home;

    private byte[] Envelope(string type, string station, byte[]? body) =>
        JsonSerializer.SerializeToUtf8Bytes(new EnvelopeJson(type, Now, station, new RawJson(body)), FeedJson.Default.EnvelopeJson);
}
