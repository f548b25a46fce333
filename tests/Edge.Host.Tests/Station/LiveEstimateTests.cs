using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;
using Edge.Inference.Reaction;
using Edge.Storage.Drowsiness;
using Edge.Storage.Shifts;
using static Edge.Host.Tests.Support.Workbench;

namespace Edge.Host.Tests.Station;

/// <summary>All on the simulator, with the attention detector off unless it is the subject, so that each alert has one possible cause.</summary>
public sealed class LiveEstimateTests : IDisposable
{
    private const string NoAttention = "alerts.no_calibration = false\n";

    private readonly Workbench _bench = new();
    private readonly ShiftStore _store;

    public LiveEstimateTests()
    {
        _store = new ShiftStore(_bench.Folder["state"]);
        _store.Operators.Add("sim");
        _store.Operators.Select("sim");
    }

    [Fact]
    public void Probes_are_timed_and_stored_and_the_model_that_they_train_warns_of_slowing()
    {
        static double Lapse(double t) => t % 200 > 140 ? 1 : 0;
        List<double> delays = [];
        using (var box = new SteppedStation(_bench.Folder.Root, NoAttention + "reaction = { probes = true, probe_every_s = 5 }", live: true))
        {
            box.Play(Simulated(800, Lapse), second =>
            {
                if (!IsProbing(box) || second < 30)
                    return;
                delays.Add(300 + 400 * Lapse(second) + second % 7);
                box.Time.Advance(TimeSpan.FromMilliseconds(delays[^1]));
                box.Press();
            });
            box.EndShift();
        }
        StoredProbe[] probes = [.. _store.Responses.Probes(1)];
        Assert.Equal(delays.TakeLast(50),
            probes.Where(probe => probe.Outcome == ProbeOutcome.Answered).Select(probe => probe.Milliseconds!.Value).TakeLast(50));
        Assert.Contains(probes, probe => probe.Outcome == ProbeOutcome.Missed);

        Assert.True(_bench.Json("reaction", "evaluate").Items("operators").Single().Flag("skilled"));
        _bench.Succeeds("reaction", "train", "--operator", "sim", "--install");
        using var next = new SteppedStation(_bench.Folder.Root, NoAttention);
        next.Play(Simulated(130, t => t > 60 ? 1 : 0, seed: 5));
        Assert.DoesNotContain(next.States[..60], state => state.Tick.Alert.Level != AlertLevel.None);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.SlowReaction), next.States[^1].Tick.Alert);
        JsonElement reaction = JsonElement.Parse(next.States[^1].ToJson()).GetProperty("reaction");
        Assert.True(reaction.Flag("proven") && reaction.Number("predictedMs") > 1.25 * reaction.Number("usualMs"));
    }

    [Fact]
    public void No_probe_is_lit_during_an_alert_and_a_press_meant_for_one_acknowledges_nothing()
    {
        // With caution at once, the first lapsed second sounds, and may fall on a lit probe.
        using var box = new SteppedStation(
            _bench.Folder.Root, "alerts.caution_after_s = 0\nreaction = { probes = true, probe_every_s = 5 }", _bench.Model, live: true);
        Eeg calm = Simulated(1, _ => 0);
        box.Play(Simulated(12, _ => 0));
        for (int seed = 2; !IsProbing(box); seed++)
            box.Play(Simulated(1, _ => 0, seed));
        foreach (float[] second in Simulated(12, _ => 1).Microvolts.Chunk(calm.Microvolts.Length))
            box.Step(second);
        Assert.True(box.Station.State.Tick.Alert.IsSounding);

        box.Press();
        Assert.True(box.Station.State.Tick.Alert.IsSounding);
        box.Play(Simulated(30, _ => 1), _ => Assert.False(IsProbing(box)));
        box.Press();
        Assert.True(box.Station.State.Tick.Alert.Acknowledged);
    }

    [Fact]
    public void Ratings_are_asked_for_and_stored_and_only_a_proven_model_of_them_warns()
    {
        static double Lapse(double t) => t % 480 > 245 ? 1 : 0;
        using (var box = new SteppedStation(_bench.Folder.Root, NoAttention + "drowsiness.prompt_every_min = 1"))
        {
            Assert.Throws<InvalidDataException>(() => box.Prompts.Answer(3));
            box.Play(Simulated(960, Lapse), second =>
            {
                if (box.Station.State.RatingSecondsLeft == 8 && second > 100)
                    box.Prompts.Answer(Lapse(second - 30) > 0 ? 9 : 2);
            });
            box.EndShift();
        }
        Assert.Equal([null, 2, 2, 2, 9], _store.Responses.Prompts(1).Take(5).Select(prompt => prompt.Rating));
        _bench.Succeeds("drowsiness", "train", "--operator", "sim", "--install", "--out", "d.model");

        DrowsinessModel proven = DrowsinessModelFile.Read(_bench.Folder["d.model"]);
        foreach (DrowsinessModel model in new[] { proven, proven with { Skill = new(new(5, 5, 5, 5)) } })
        {
            _store.Operators.Keep("sim", OperatorBook.Drowsiness, DrowsinessModelFile.ToBytes(model), inUse: true);
            using var next = new SteppedStation(_bench.Folder.Root, NoAttention);
            next.Play(Simulated(130, t => t > 50 ? 1 : 0, seed: 5));
            JsonElement state = JsonElement.Parse(next.States[^1].ToJson()), reading = state.GetProperty("drowsiness");
            Assert.Equal(("7-9", model == proven, model == proven ? "drowsiness" : null), (reading.Text("level"), reading.Flag("proven"), state.Text("cause")));
            next.EndShift();
        }
        Assert.InRange(_store.Shifts.Seconds(2).Last().Kss!.Value.Value, 7, 9);

        _bench.Succeeds("report", "3", "--out", "unproven.html");
        Assert.Contains("KSS, unproven", File.ReadAllText(_bench.Folder["unproven.html"]));

        // A restart does not put the warning out, even for a moment.
        _store.Operators.RollBack("sim", OperatorBook.Drowsiness);
        using (var before = new SteppedStation(_bench.Folder.Root, NoAttention))
            before.Play(Simulated(45, _ => 1, seed: 6));
        using (var after = new SteppedStation(_bench.Folder.Root, NoAttention, time: new(new DateTimeOffset(2000, 1, 1, 0, 1, 0, TimeSpan.Zero))))
        {
            after.Play(Simulated(40, _ => 1, seed: 7));
            Assert.All(after.States, state => Assert.Equal(new(AlertLevel.Warning, AlertCause.Drowsiness), state.Tick.Alert));
            after.EndShift();
        }

        // Live, the same model runs on its own thread.
        using var live = new SteppedStation(_bench.Folder.Root, NoAttention, live: true);
        Eventually.True(() =>
        {
            live.Play(Simulated(5, _ => 1, seed: live.States.Count), _ => Thread.Sleep(2));
            return live.States[^1].Tick.Alert.Cause == AlertCause.Drowsiness;
        });
    }

    [Fact]
    public void A_damaged_estimate_model_is_refused_by_name_and_attention_alerts_carry_on()
    {
        _store.Operators.Keep("sim", OperatorBook.Drowsiness, "attention-edge-drowsiness 1 cut"u8.ToArray(), inUse: true);
        using var box = new SteppedStation(_bench.Folder.Root, model: _bench.Model);
        box.Play(Simulated(30, _ => 1));

        Assert.Matches("drowsiness model.*cut short", Assert.Single(box.States[^1].Faults!).Message);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention), box.States[^1].Tick.Alert);
    }

    public void Dispose()
    {
        _store.Dispose();
        _bench.Dispose();
    }

    private static bool IsProbing(SteppedStation box) =>
        box.Chip.Levels.GetValueOrDefault(box.Settings.Outputs.BluePin) && box.Chip.Levels.GetValueOrDefault(box.Settings.Outputs.AmberPin);
}
