using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Commands;

public sealed class AnalysisTests : IDisposable
{
    private const string Header = "operator,split,label,file,start_s,end_s\n";

    private readonly Workbench _bench = new();

    [Fact]
    public void Score_gives_the_state_message_once_a_second_counting_from_its_start()
    {
        JsonElement[] states = _bench.Succeeds("score", _bench.Recording("a.csv", 60, _ => 1), "--model", _bench.Model, "--from", "20", "--to", "50").JsonLines;

        Assert.Equal(Enumerable.Range(1, 30).Select(t => (double)t), states.Select(state => state.Number("t")));
        Assert.Equal(
            ["schema", "station", "seq", "time", "t", "operator", "state", "reason", "probability", "alert", "acknowledged", "signal"],
            states[0].EnumerateObject().Select(field => field.Name).Take(12));
        Assert.Equal(("unknown", "warming-up", JsonValueKind.Null),
            (states[0].Text("state"), states[0].Text("reason"), states[0].GetProperty("probability").ValueKind));
        Assert.Equal(("sim", "inattentive", null, "warning"),
            (states[^1].Text("operator"), states[^1].Text("state"), states[^1].Text("reason"), states[^1].Text("alert")));
    }

    [Fact]
    public void Replay_speed_never_changes_a_verdict()
    {
        static IEnumerable<string> Verdicts(Child child) =>
            child.JsonLines.Select(state => $"{state.Number("t")} {state.Text("state")} {state.GetProperty("probability")} {state.Text("alert")}");
        string[] files = [_bench.Recording("a.csv", 45.5, t => t > 15 ? 1 : 0), _bench.Recording("b.csv", 20, _ => 0)];

        IEnumerable<string> scored = Verdicts(_bench.Succeeds(["score", .. files, "--model", _bench.Model]));
        Assert.Equal(65, scored.Count());
        foreach (string speed in new[] { "0", "37", "400" })
            Assert.Equal(scored, Verdicts(_bench.Succeeds(["run", "--model", _bench.Model, "--replay", .. files, "--speed", speed, "--json"])));
    }

    [Fact]
    public void Inspect_tells_a_recording_from_a_model()
    {
        JsonElement recording = _bench.Json("inspect", _bench.Recording("a.csv", 4, _ => 0)), model = _bench.Json("inspect", _bench.Model);

        Assert.Equal((256, 1024, 4, 0), (recording.Number("sampleRate"), recording.Number("samples"), recording.Number("seconds"), recording.Number("gaps")));
        Assert.Equal(Workbench.Muse.Channels, recording.Items("channels").Select(channel => channel.Text("name")));
        Assert.Equal(Workbench.Muse.Channels, model.Items("channels").Select(channel => channel.GetString()));
        Assert.True(model.GetProperty("skill").Flag("skilled"));
    }

    [Fact]
    public void A_failed_training_overwrites_nothing_and_no_training_overwrites_what_is_not_a_model()
    {
        _bench.Recording("a.csv", 20, _ => 0);
        string manifest = _bench.Folder.Write("m.csv", Header + "x,train,attentive,a.csv,,\n"), model = _bench.Model;
        byte[] before = File.ReadAllBytes(model);

        Assert.Contains("no inattentive EEG", _bench.Refuses("train", manifest, "--operator", "x", "--out", model));
        Assert.Contains("no operator y. It has x", _bench.Refuses("train", manifest, "--operator", "y", "--out", model));
        Assert.Contains("is not a model", _bench.Refuses("train", manifest, "--operator", "x", "--out", manifest));
        Assert.Contains("no test rows", _bench.Refuses("evaluate", manifest));
        Assert.Equal(before, File.ReadAllBytes(model));
        Assert.StartsWith(Header, File.ReadAllText(manifest));
    }

    [Fact]
    public void Signal_listed_twice_is_trained_on_once()
    {
        _bench.Recording("a.csv", 80, t => t > 40 ? 1 : 0);
        const string Rows = "x,train,attentive,a.csv,0,40\nx,train,inattentive,a.csv,40,\n";
        _bench.Succeeds("train", _bench.Folder.Write("once.csv", Header + Rows), "--operator", "x", "--out", "once");
        string twice = _bench.Folder.Write("twice.csv", Header + Rows + Rows + "x,train,attentive,a.csv,5,20\n");

        Assert.Contains("line 4: it repeats signal of line 2", _bench.Succeeds("train", twice, "--operator", "x", "--out", "twice").Errors);
        Assert.Equal(File.ReadAllBytes(_bench.Folder["once"]), File.ReadAllBytes(_bench.Folder["twice"]));
    }

    [Fact]
    public void Bad_files_and_bad_usage_are_refused_by_name()
    {
        string good = _bench.Recording("a.csv", 15, _ => 0), model = _bench.Model;
        _bench.Folder.Write("junk.edf", "not EEG");
        _bench.Folder.Write("cut.model", File.ReadAllBytes(model)[..900]);
        _bench.Folder.Write("other.csv", File.ReadAllText(good).Replace("AF7", "Fp1"));
        _bench.Folder.Write("m.csv", Header + "x,train,sleepy,a.csv,,\n");
        _bench.Folder.Write("bad.toml", "[alerts]\ncaution_afer_s = 1");

        Assert.Contains("junk.edf", _bench.Refuses("score", good, "junk.edf"));
        Assert.Contains("absent.edf", _bench.Refuses("run", "--replay", "absent.edf"));
        Assert.Matches("cut.model.*cut short", _bench.Refuses("score", good, "--model", "cut.model"));
        Assert.Matches("other.csv.*simulated.model.*needs AF7", _bench.Refuses("score", "other.csv", "--model", model));
        Assert.Contains("m.csv, line 2", _bench.Refuses("evaluate", "m.csv"));
        Assert.Contains("bad.toml, line 2", _bench.Refuses("run", "--config", "bad.toml"));
        Assert.Contains("--speed", _bench.Refuses("run", "--replay", good, "--speed", "-1"));
        Assert.Contains("covariance", _bench.Refuses("evaluate", "m.csv", "--detector", "magic"));
        Assert.Contains("Commands:", _bench.Refuses());
    }

    [Theory]
    [InlineData("station.id = 'tower'", 0)]
    [InlineData("station.id = 7", 2)]
    public void Config_check_reads_standard_input(string toml, int status) => Assert.Equal(status, _bench.StartWithInput(toml, "config", "check", "-").Wait());

    [Fact]
    public void The_demo_says_that_it_is_simulated_and_warns_within_its_first_minute()
    {
        string[] lines = _bench.Succeeds("demo", "--speed", "0", "--seconds", "50").Lines;
        Assert.Contains("SIMULATED", lines[0]);
        Assert.Contains(lines, line => line.StartsWith("simulated", StringComparison.Ordinal) && line.Contains("alert: warning"));
    }

    [Fact]
    public void Headroom_scores_the_simulated_story_and_says_how_it_was_vectorised()
    {
        // Its exit status is a judgement of this machine's speed, which no test may depend on.
        Child headroom = _bench.Start("headroom", "--seconds", "60", "--json");
        headroom.Wait();
        JsonElement report = JsonElement.Parse(headroom.Output);
        Assert.Equal(_bench.UsesJit ? System.Numerics.Vector<float>.Count : 4, report.Number("lanes"));
        Assert.InRange(report.Number("inattentiveSeconds"), 25, 35);
    }

    [Fact]
    public void The_width_of_the_vectors_does_not_change_a_verdict()
    {
        string[] score = ["score", _bench.Recording("a.csv", 60, t => t / 60), "--model", _bench.Model];
        _bench.Environment["DOTNET_MaxVectorTBitWidth"] = "128";
        JsonElement[] narrow = _bench.Succeeds(score).JsonLines;
        _bench.Environment.Clear();
        _bench.UsesJit = true;
        Assert.Equal(narrow, _bench.Succeeds(score).JsonLines, (a, b) => a.Text("state") == b.Text("state") && a.Text("alert") == b.Text("alert"));
    }

    public void Dispose() => _bench.Dispose();
}
