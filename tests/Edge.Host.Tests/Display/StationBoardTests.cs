using System.Text;
using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Network.Display.Feed;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Display;

public sealed class StationBoardTests
{
    private readonly FakeTimeProvider _time = new();
    private readonly StationBoard _board;

    public StationBoardTests() => _board = new StationBoard("home", _time);

    [Fact]
    public void Only_a_seq_that_is_seen_to_move_counts_as_life()
    {
        State("tower", 7, retained: true);
        Assert.Equal(JsonValueKind.Null, Assert.Single(Snapshot("tower")).GetProperty("advancedAt").ValueKind);
        _time.Advance(TimeSpan.FromSeconds(1));
        State("tower", 8);
        _time.Advance(TimeSpan.FromSeconds(9));
        State("tower", 8);
        State("tower", 8, retained: true);
        Assert.Equal(1000, Assert.Single(Snapshot("tower")).Number("advancedAt"));
    }

    [Fact]
    public void A_page_that_opens_late_gets_the_last_five_minutes()
    {
        for (int seq = 1; seq <= 400; seq++, _time.Advance(TimeSpan.FromSeconds(1)))
            State("tower", seq);
        JsonElement[] history = Assert.Single(Snapshot("tower")).Items("history");
        Assert.Equal((300, 100_000, 0.25), (history.Length, history[0].Number("at"), history[0].Number("probability")));
    }

    [Fact]
    public void A_page_that_stops_reading_is_cut_off_with_its_queue_bounded()
    {
        var stalled = new Viewer(null);
        _board.Join(stalled);
        for (int seq = 0; seq < 2 * Viewer.MaxQueued; seq++)
            State("tower", seq);
        Assert.True(stalled.Overrun.IsCompleted);
        Assert.Equal(Viewer.MaxQueued, stalled.Queue.Count);
    }

    [Fact]
    public void A_flood_of_dead_stations_is_bounded_and_does_not_push_out_a_live_one()
    {
        State("tower", 1);
        for (int i = 0; i < StationBoard.MaxStations + 50; i++)
            State($"old-{i}", 1, retained: true);
        Assert.Equal(StationBoard.MaxStations, Snapshot(null).Length);
        Assert.Single(Snapshot("tower"));
    }

    [Fact]
    public void A_box_follows_other_stations_and_telemetry_only_while_a_page_shows_them()
    {
        HashSet<string> idle = _board.Filters();
        Assert.Empty(idle);
        var cockpit = new Viewer("other");
        _board.Join(cockpit);
        Assert.Superset(new HashSet<string> { "attention/+/state", "attention/other/telemetry" }, _board.Filters());
        _board.Leave(cockpit);
        Assert.Equal(idle, _board.Filters());
    }

    [Fact]
    public void A_state_on_the_broker_under_the_boxs_own_id_is_never_shown()
    {
        State("home", 1);
        Assert.Empty(Snapshot("home"));
    }

    [Fact]
    public void A_wall_that_opens_late_gets_the_last_half_hour_and_its_events()
    {
        string[] minutes = ["none", "advisory", "warning", "none", "advisory", .. Enumerable.Repeat("none", 26)];
        foreach ((int seq, string alert) in minutes.Index())
        {
            _time.Advance(TimeSpan.FromMinutes(1));
            Take("far/state", $$"""{"seq": {{seq}}, "state": "attentive", "alert": "{{alert}}", "operator": "Ana"}""");
        }
        JsonElement station = Assert.Single(Snapshot(null));
        Assert.Matches(@"^\.a\.w\.g\.a(\.g){26}$", station.Text("recent"));
        Assert.Equal(2, station.Number("recentCalls"));
        Assert.Equal(["advisory", "warning", "ended", "advisory"], Snapshot(null, "event").Select(news => news.Text("kind")));

        _time.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(1, Assert.Single(Snapshot(null)).Number("recentCalls"));
    }

    [Fact]
    public void A_retirement_holds_in_whatever_order_retained_messages_come_and_only_for_the_state_that_it_names()
    {
        const string Last = """{"seq": 7, "time": "2026-03-04T12:00:00.000Z"}""";
        Take("first/state", Last, retained: true);
        string mark = _board.MarkOf("first")!;
        Take("first/retired", mark);
        Take("second/retired", mark, retained: true);
        Take("second/status", "offline", retained: true);
        Take("second/state", Last, retained: true);
        Assert.Empty(Snapshot(null));
        Assert.Empty(_board.Boxes());

        Take("second/state", """{"seq": 1, "time": "2026-04-01T08:00:00.000Z"}""");
        Assert.Equal("second", Assert.Single(Snapshot(null)).Text("station"));
    }

    private void Take(string topic, string payload, bool retained = false) => _board.Take($"attention/{topic}", Encoding.UTF8.GetBytes(payload), retained);

    private void State(string station, int seq, bool retained = false) =>
        _board.Take($"attention/{station}/state", Encoding.UTF8.GetBytes($"{{\"seq\": {seq}, \"probability\": 0.25}}"), retained);

    private JsonElement[] Snapshot(string? station, string type = "station")
    {
        var viewer = new Viewer(station);
        _board.Join(viewer);
        _board.Leave(viewer);
        List<JsonElement> messages = [];
        while (viewer.Queue.TryRead(out byte[]? message))
            messages.Add(JsonElement.Parse(message));
        return [.. messages.Where(message => message.Text("type") == type)];
    }
}
