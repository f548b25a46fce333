using System.Text.Json;
using Edge.Dsp.Spectra;
using Edge.Host.Commands.Reaction;
using Edge.Host.Reports.Evaluation;
using Edge.Host.Tests.Support;
using Edge.Inference.Reaction;

namespace Edge.Host.Tests.Commands;

public sealed class EvaluateTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_shift_of_two_files_is_scored_against_its_events_with_the_calls_that_score_makes()
    {
        _bench.Recording("a.csv", 140, _ => 0);
        _bench.Recording("b.csv", 70, t => t > 20 ? 1 : 0, seed: 2);
        _bench.Folder.Write("events.csv", "shift,file,event_s\n<b>,a.csv,\n<b>,b.csv,60\n");
        JsonElement overall = _bench.Json("evaluate", "--shifts", "events.csv", "--report", "page.html").GetProperty("overall");
        Child score = _bench.Succeeds("score", "a.csv", "b.csv", "--answer-until", "1000", "--csv");
        string[] alerts = [.. score.Lines.Skip(1).Select(row => row.Split(',')[4])];
        int lastOnset = Enumerable.Range(1, 200).Last(t => alerts[t] != "none" && alerts[t - 1] == "none");

        Assert.StartsWith("t,state,reason,probability,alert,", score.Lines[0]);
        Assert.Equal((210, 1, lastOnset - 200), (overall.Number("seconds"), overall.Number("calledFirst"), overall.Number("medianDelaySeconds")));
        Assert.Contains($"Calls: {overall.Number("calls")}.", score.Errors);
        Assert.Matches("too little to say more(.|\n)*Misses against calls(.|\n)*Timeline of &lt;b&gt;", File.ReadAllText(_bench.Folder["page.html"]));
    }

    [SkippableFact]
    [Trait("Category", "Long")]
    public void On_real_drives_the_figures_are_those_that_the_scorecard_works_out_from_score()
    {
        string shifts = Needs.Shared("data/shifts");
        var drives = JsonElement.Parse(File.ReadAllText(Path.Combine(shifts, "cases.json"))).EnumerateArray()
            .Where(drive => drive.Text("set") == "drives" && drive.Text("name") is ("d02-1" or "d08-2"))
            .Select(drive =>
                new { set = "drives", files = new[] { Path.Combine(shifts, drive.Items("files")[0].GetString()!) }, presses = drive.Items("presses") })
            .ToArray();
        _bench.Folder.Write("cases.json", JsonSerializer.Serialize(drives));
        _bench.Folder.Write(
            "events.csv", "file,event_s\n" + string.Concat(drives.SelectMany(drive => drive.presses.Select(press => $"{drive.files[0]},{press}\n"))));

        string executable = Path.Combine(AppContext.BaseDirectory, "attention-edge");
        var expected = Oracle.Ask<Dictionary<string, double>>(
            "scorecard", "drives", new { script = Needs.Shared("scorecard"), executable, folder = _bench.Folder.Root });
        JsonElement overall = _bench.Json("evaluate", "--shifts", "events.csv").GetProperty("overall");
        (string Theirs, string Ours)[] names =
        [
            ("presses called first", "calledFirstByShift"), ("by chance", "byChanceByShift"), ("calls an hour", "callsPerHour"),
            ("calls a clear hour", "callsPerClearHour"), ("green when clear", "greenWhenClear"), ("fatigue AUC", "fatigueAuc"),
            ("tired when drowsy", "tiredWhenDrowsy"), ("tired when clear", "tiredWhenClear"),
        ];
        Assert.All(names, name => Assert.Equal(expected[name.Theirs], overall.Number(name.Ours), 1e-4));
    }

    [Fact]
    public void A_saved_model_and_the_no_calibration_watch_are_tested_without_training()
    {
        _bench.Recording("a.csv", 230, t => t > 190 ? 1 : 0);
        _bench.Folder.Write("m.csv", "operator,split,label,file,start_s,end_s\n"
            + "x,train,attentive,a.csv,0,150\nx,test,attentive,a.csv,150,185\nx,test,inattentive,a.csv,195,\n");

        foreach (string[] how in new string[][] { ["--no-calibration"], ["--model", _bench.Model] })
        {
            JsonElement overall = _bench.Json(["evaluate", "m.csv", .. how]).GetProperty("overall");
            Assert.InRange(overall.Number("balancedAccuracy"), 0.9, 1);
            Assert.InRange(overall.GetProperty("intervals").GetProperty("balancedAccuracy").Number("low"), 0.3, 0.8);
        }
    }

    [Fact]
    public void Inspect_and_score_say_why_a_file_gives_no_verdict()
    {
        _bench.Folder.Write("flat.csv", new Eeg(new(["O1"], 128), [.. Enumerable.Repeat(800f, 128 * 40)]).ToCsv());
        Child inspect = _bench.Succeeds("inspect", "flat.csv");

        Assert.Matches("O1 .* 0% +flat", inspect.Output);
        Assert.Contains("only 0% of it is usable", inspect.Errors);
        Assert.Matches(@"no verdict: the signal was too poor.*O1 \(flat", _bench.Succeeds("score", "flat.csv").Errors);
        Assert.Matches("no verdict: the signal ended during the warm-up.*--model", _bench.Succeeds("score", _bench.Recording("short.csv", 20, _ => 0)).Errors);
    }

    [Fact]
    public void Scalp_maps_leave_out_the_electrodes_that_the_model_left_out()
    {
        var powers = new BandPowers { LeftOut = ["AF8"] };
        powers.Open(Workbench.Muse);
        powers.Samples(Workbench.Simulated(5, _ => 0).Microvolts);
        Assert.Equal(["AF7", "TP10", "TP9"], powers.Decibels(Band.Alpha).Keys.Order());
    }

    [Theory]
    [InlineData(95, 0.0001, "5.0% better than the median, and 10% is needed")]
    [InlineData(80, 0.2, "may be luck, as p is over 0.01")]
    [InlineData(101, 0.6, "no better than the median")]
    [InlineData(80, 0.0001, null)]
    public void An_unskilled_reaction_model_is_given_its_reason(double errorMs, double p, string? reason) =>
        Assert.Equal(reason, ReactionReport.Shortfall(new ReactionSkill(100, errorMs, 100, p)));
}
