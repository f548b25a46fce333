using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using static Edge.Inference.Tests.Support.Signals;

namespace Edge.Inference.Tests.Scoring;

public class PipelineTests
{
    private static readonly Eeg Story = Simulated(70, t => t is > 20 and < 50 ? 1 : 0).Change((t, c, x) => c == 1 && t is > 30 and < 40 ? double.NaN : x);

    [Theory]
    [MemberData(nameof(Detectors), MemberType = typeof(Signals))]
    public void Chunk_size_never_changes_a_verdict(string detector)
    {
        Model model = SimulatedModel(detector);
        foreach (int largest in new[] { 1, 13, 700, 100_000 })
        {
            var random = new Random(largest);
            Assert.Equal(Outcomes(model.Score(Story)), Outcomes(model.Score(Story, () => random.Next(largest + 1))));
        }
    }

    [Theory]
    [MemberData(nameof(Detectors), MemberType = typeof(Signals))]
    public void Later_samples_never_change_an_earlier_verdict(string detector)
    {
        Model model = SimulatedModel(detector);
        var random = new Random(9);
        for (int trial = 0; trial < 8; trial++)
        {
            int cut = random.Next(11, 69);
            Eeg altered = Story.Change((t, _, x) => t < cut ? x : 500 * Eeg.Gaussian(random));
            Assert.Equal(Outcomes(model.Score(Story)[..cut]), Outcomes(model.Score(altered)[..cut]));
        }
    }

    [Theory]
    [MemberData(nameof(Detectors), MemberType = typeof(Signals))]
    public void No_bytes_are_allocated_per_sample(string detector)
    {
        var ticks = new Ticks { Capacity = 1000 };
        var pipeline = new AttentionPipeline(new AlertPolicy(), SimulatedModel(detector).CreateScorer, ticks);
        Story.PlayInto(pipeline);

        long before = GC.GetAllocatedBytesForCurrentThread();
        pipeline.EmptyTick();
        pipeline.Samples(Story.Microvolts);
        pipeline.Acknowledge();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(141, ticks.Count);
    }

    [Fact]
    public void A_model_warms_up_in_eleven_seconds_and_again_after_a_gap()
    {
        var ticks = new Ticks();
        var pipeline = new AttentionPipeline(new AlertPolicy(), SimulatedModel().CreateScorer, ticks);
        Story.First(15).PlayInto(pipeline);
        pipeline.Gap(700);
        pipeline.Samples(Story.First(15).Microvolts);

        Assert.Equal(Enumerable.Range(0, 30).Select(i => i % 15 < 10 ? UnknownReason.WarmingUp : (UnknownReason?)null),
            ticks.Select(tick => tick.Verdict.Reason));
    }

    [Fact]
    public void A_signal_with_a_gap_every_nine_seconds_cannot_warm_up_for_ever()
    {
        var ticks = new Ticks();
        var pipeline = new AttentionPipeline(new AlertPolicy(), SimulatedModel().CreateScorer, ticks);
        foreach (int seconds in new[] { 15, 9, 9, 9, 9, 9, 15 })
            Story.First(seconds).PlayInto(pipeline);

        Assert.Equal(new(AlertLevel.CheckHeadset, AlertCause.PoorSignal), ticks[59].Alert);
        Assert.Equal((AttentionState.Attentive, AlertLevel.None), (ticks[^1].Verdict.State, ticks[^1].Alert.Level));
    }

    [Fact]
    public void Channels_are_matched_by_name_in_any_order_or_case()
    {
        var shuffled = new Eeg(new SignalLayout(["tp10", "af8", "AF7", "Tp9"], 256), [.. Story.Microvolts.Chunk(4).SelectMany(sample => sample.Reverse())]);
        Assert.Equal(Outcomes(SimulatedModel().Score(Story)), Outcomes(SimulatedModel().Score(shuffled)));
    }

    [Fact]
    public void A_model_of_another_headset_is_refused_with_the_channels_that_it_needs() =>
        Assert.Contains("needs AF7, AF8", Assert.Throws<InvalidDataException>(() => SimulatedModel().CreateScorer(["TP9", "TP10", "Fp1"])).Message);

    [Fact]
    public void A_probability_between_the_thresholds_keeps_the_state()
    {
        var latch = new VerdictLatch(new AlertPolicy());
        Assert.Equal("AAAIIIA", string.Concat(new[] { 0.1f, 0.55f, 0.45f, 0.65f, 0.45f, 0.55f, 0.35f }.Select(p => latch.Decide(p).State.ToString()[0])));
    }

    [Fact]
    public void Shadow_mode_gives_verdicts_and_no_alert()
    {
        var ticks = new Ticks();
        Story.PlayInto(new AttentionPipeline(new AlertPolicy { Shadow = true }, SimulatedModel().CreateScorer, ticks));

        Assert.True(ticks.Share(AttentionState.Inattentive) > 0.3);
        Assert.All(ticks, tick => Assert.True(tick is { Armed: false, Alert.Level: AlertLevel.None }));
    }

    [Fact]
    public void With_a_gap_every_eleven_seconds_a_lapse_sounds_within_45_seconds_and_attention_gets_check_headset()
    {
        List<Tick> Gappy(double lapse)
        {
            var ticks = new Ticks();
            var pipeline = new AttentionPipeline(new AlertPolicy(), SimulatedModel().CreateScorer, ticks);
            Simulated(20, _ => 0).PlayInto(pipeline);
            for (int piece = 0; piece < 6; piece++)
                Simulated(11, _ => lapse, seed: 2 + piece).PlayInto(pipeline);
            return ticks[20..];
        }

        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention), Gappy(1)[30].Alert);
        Assert.All(Gappy(0)[44..], tick => Assert.Equal(AlertLevel.CheckHeadset, tick.Alert.Level));
    }

    [Fact]
    public void Without_signal_no_shift_begins_and_one_that_has_begun_does_not_end()
    {
        var ticks = new Ticks();
        var pipeline = new AttentionPipeline(new AlertPolicy(), SimulatedModel().CreateScorer, ticks);
        for (int i = 0; i < 30; i++)
            pipeline.EmptyTick();
        Assert.All(ticks, tick => Assert.True(tick is { OnShift: false, Alert.Level: AlertLevel.None, Verdict.Reason: UnknownReason.NoHeadset }));

        Simulated(30, _ => 0).PlayInto(pipeline);
        for (int i = 0; i < 700; i++)
            pipeline.EmptyTick();
        Assert.Equal((AlertLevel.Warning, true, 760, 30), (ticks[^1].Alert.Level, ticks[^1].OnShift, ticks[^1].Seq, ticks[^1].SignalSeconds));
    }

    private static IEnumerable<(Verdict, AlertStatus, float)> Outcomes(List<Tick> ticks) => ticks.Select(tick => (tick.Verdict, tick.Alert, tick.Quality));
}
