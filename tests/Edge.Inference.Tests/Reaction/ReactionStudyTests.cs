using Edge.Dsp.Epochs;
using Edge.Inference.Reaction;
using Edge.Inference.Tests.Support;
using Edge.Storage.Reaction;

namespace Edge.Inference.Tests.Reaction;

public class ReactionStudyTests
{
    [Fact]
    public void A_saved_model_follows_a_simulated_operator_who_slows_and_recovers_without_allocating()
    {
        using var folder = new ScratchFolder();
        ReactionModelFile.Write(folder["m"], ReactionStudy.Train("sim", Signals.Muse.Channels, Trials(slowerMs: 300), simulated: true));
        ReactionModel model = ReactionModelFile.Read(folder["m"]);
        var (window, predictor) = (new CueWindow(model.Channels), new ReactionPredictor(model));
        var watch = new SlowingWatch(model.Skill, predictor.UsualMs);
        Eeg shift = Signals.Simulated(180, t => t is > 60 and < 120 ? 1 : 0, seed: 5);
        window.Open(shift.Layout);
        (bool[] warning, long[] allocated) = (new bool[180], new long[180]);
        for (int second = 0; second < 180; second++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            window.Samples(shift.Microvolts.AsSpan(second * 1024, 1024));
            watch.Advance(predictor.PredictMs(window));
            (warning[second], allocated[second]) = (watch.IsWarning, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.True(model is { Simulated: true, Skill.IsSkilled: true }, model.Skill.Describe());
        Assert.InRange(Array.IndexOf(warning, true), 70, 95);
        Assert.InRange(Array.LastIndexOf(warning, true), 120, 145);
        Assert.Equal(0, allocated[5..].Sum());
    }

    [Fact]
    public void Times_unrelated_to_the_signal_give_no_skill() =>
        Assert.False(ReactionStudy.Train("sim", Signals.Muse.Channels, Trials(slowerMs: 0)).Skill.IsSkilled);

    [Fact]
    public void Identical_times_and_a_dead_channel_give_a_finite_unskilled_model()
    {
        ReactionTrial[] trials =
            [.. Trials(0).Take(24).Select(t => t with { Milliseconds = 400, Features = [.. t.Features.Select((x, j) => j < 10 ? float.NaN : x)] })];
        ReactionModel model = ReactionStudy.Train("sim", Signals.Muse.Channels, trials);
        Assert.Equal((400, false), (new ReactionPredictor(model).UsualMs, model.Skill.IsSkilled));
    }

    [Fact]
    public void Too_few_trials_or_another_headset_are_refused()
    {
        Assert.Contains("needs 12", Assert.Throws<InvalidDataException>(() => ReactionStudy.Train("sim", Signals.Muse.Channels, Trials(0)[..11])).Message);
        Assert.Contains("one headset", Assert.Throws<InvalidDataException>(() => ReactionStudy.Train("sim", ["Fp1"], Trials(0))).Message);
    }

    [Theory]
    [InlineData(50, true)]
    [InlineData(95, false)]
    public void A_slowing_holds_through_lost_signal_and_a_partial_recovery_and_needs_skill(double maeMs, bool warns)
    {
        var watch = new SlowingWatch(new ReactionSkill(50, maeMs, 100, 0.001), usualMs: 400);
        bool After(int seconds, float? ms)
        {
            for (int i = 0; i < seconds; i++)
                watch.Advance(ms);
            return watch.IsWarning;
        }

        Assert.Equal(
            [false, false, false, warns, warns, warns, false],
            [After(60, 470), After(5, 700), After(30, 400), After(30, 600), After(60, null), After(60, 470), After(20, 400)]);
    }

    private static ReactionTrial[] Trials(double slowerMs)
    {
        static double Lapse(double t) => (int)(t / 10) % 4 == 3 ? 1 : 0;
        var (random, window) = (new Random(2), new CueWindow());
        Eeg eeg = Signals.Simulated(240, Lapse);
        window.Open(eeg.Layout);
        return [.. Enumerable.Range(0, 120).Select(i =>
        {
            float[] features = new float[40];
            window.Samples(eeg.Microvolts.AsSpan(i * 2048, 2048));
            Assert.True(window.TryRead(features));
            return new ReactionTrial($"take {i / 30}", features, 400 + slowerMs * Lapse(2 * i + 1) + 25 * Eeg.Gaussian(random));
        })];
    }
}
