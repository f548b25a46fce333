using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Storage.Shifts;

namespace Edge.Host.Tests.Commands;

public sealed class RecordsTests : IDisposable
{
    private readonly Workbench _bench = new();

    [Fact]
    [Trait("Category", "Long")]
    public void A_replayed_shift_is_listed_exported_labelled_from_markers_and_trained_on()
    {
        _bench.Config($"{Workbench.Embedded}\nstore.raw_eeg = true");
        _bench.Succeeds("operator", "add", "=cmd|x");
        _bench.Succeeds("operator", "use", "=cmd|x");
        string recording = _bench.Recording("a.csv", 240, t => t > 150 ? 1 : 0);
        _bench.Succeeds("run", "--replay", recording, "--speed", "0");

        JsonElement shift = _bench.Json("shifts").Items("shifts").Single();
        Assert.Equal((240, 1, true, "replay"), (shift.Number("seconds"), shift.Number("audibleAlerts"), shift.Flag("ended"), shift.Text("source")));
        string[][] rows = [.. _bench.Succeeds("export", "1").Lines.Skip(1).Select(row => row.Split(','))];
        Assert.Equal(_bench.Succeeds("score", recording).JsonLines.Select(state => state.Text("state")), rows.Select(row => row[6]));
        Assert.All(rows, row => Assert.Equal("'=cmd|x", row[1]));

        _bench.Succeeds("export", "--table", "raw", "--out", "raw.csv");
        Assert.Equal(_bench.Json("inspect", recording).GetProperty("channels").ToString(),
            _bench.Json("inspect", "raw.csv").GetProperty("channels").ToString());
        Assert.Contains("will not be replaced", _bench.Refuses("export", "--out", "raw.csv"));

        Assert.Contains("has labels", _bench.Refuses("calibrate", "--from-shifts"));
        _bench.Succeeds("label", "--markers", _bench.Folder.Write("markers.csv", "time_s,difficulty\n0,hard\n150,easy\n"));
        _bench.Succeeds("calibrate", "--from-shifts");
        Assert.True(_bench.Json("operator", "model", "=cmd|x", "--out", "own.model").GetProperty("skill").Flag("skilled"));
        Assert.Equal("warning", _bench.Succeeds("score", recording, "--model", "own.model", "--from", "200").JsonLines[^1].Text("alert"));
    }

    [Fact]
    public void Raw_EEG_is_not_kept_unless_it_is_asked_for()
    {
        _bench.Succeeds("run", "--replay", _bench.Recording("a.csv", 20, _ => 0), "--speed", "0");
        Assert.Contains("no raw EEG", _bench.Refuses("export", "--table", "raw"));
        Assert.Contains("no shift 7", _bench.Refuses("export", "7"));
        Assert.Contains("no operator", _bench.Refuses("operator", "use", "ghost"));
    }

    [SkippableFact]
    [Trait("Category", "Long")]
    public void Killing_the_daemon_at_random_moments_never_damages_the_store_and_one_shift_runs_through()
    {
        string[] replay = [.. Enumerable.Repeat(_bench.Recording("a.csv", 100, t => t > 50 ? 1 : 0), 200)];
        var random = new Random(4);
        for (int kill = 0; kill < 8; kill++)
        {
            Child daemon = _bench.Start(["run", "--model", _bench.Model, "--speed", "0", "--json", "--replay", .. replay]);
            int seconds = random.Next(200, 900);
            Eventually.True(() => daemon.Lines.Length > seconds, () => daemon.Errors);
            daemon.Signal("KILL");
            daemon.Wait();

            using var store = new ShiftStore(_bench.Folder["state"]);
            Assert.Empty(store.Damage());
            Shift shift = Assert.Single(store.Shifts.All());
            Assert.Equal(shift.Seconds, store.Shifts.Seconds(shift.Id).Count());
        }
    }

    [Fact]
    public void No_more_than_four_seconds_ever_wait_to_be_written()
    {
        using var box = new SteppedStation(_bench.Folder.Root);
        using var store = new ShiftStore(_bench.Folder["state"]);
        box.Play(Workbench.Simulated(40, _ => 0), second => box.WaitUntil(() => second < 11 || store.Shifts.Latest()?.Seconds > second - 4));
        Assert.InRange(store.Shifts.Latest()!.Seconds, 36, 40);
    }

    [SkippableTheory]
    [InlineData("dronekit_flight.tlog", "on-ground")]
    [InlineData("mavproxy_mav.tlog", "autopilot")]
    public void A_telemetry_log_is_inspected_and_labelled(string name, string mostly)
    {
        string path = Needs.Shared($"data/formats/mavlink-tlog/{name}");
        JsonElement seconds = _bench.Json("label", path).GetProperty("seconds");

        Assert.Equal(0, seconds.Number("inattentive"));
        Assert.InRange(seconds.Number(mostly) / _bench.Json("inspect", path).Number("seconds"), 0.5, 1);
    }

    [SkippableFact]
    public void The_comparisons_of_both_Choi_papers_run_on_real_EEG()
    {
        string manifest = Needs.Shared("data/epoc-nback/manifest.csv");
        JsonElement[] clustering = _bench.Json("evaluate", manifest, "--compare", "choi-2015", "--wavelets").Items("variants");
        JsonElement hmms = _bench.Json("evaluate", manifest, "--compare", "choi-2014");

        Assert.Equal(["UM", "GW", "LW", "GD", "GWGD", "LWGD", "DD", "GWDD", "LWDD"], clustering.Select(variant => variant.Text("name")));
        Assert.InRange(clustering.Max(variant => variant.Number("balancedAccuracy")), 0.7, 1);
        Assert.All(hmms.Items("variants").Where(variant => !variant.Flag("pooled")), variant => Assert.InRange(variant.Number("balancedAccuracy"), 0.9, 1));
        var vigilant = hmms.Items("occupancy").ToLookup(row => row.Text("label"), row => row.Number("vigilantShare"));
        Assert.True(vigilant["attentive"].Average() > vigilant["inattentive"].Average() + 0.3);
    }

    public void Dispose() => _bench.Dispose();
}
