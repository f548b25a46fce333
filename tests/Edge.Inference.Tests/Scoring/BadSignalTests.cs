using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using Xunit.Abstractions;
using static Edge.Inference.Tests.Support.Signals;

namespace Edge.Inference.Tests.Scoring;

public class BadSignalTests(ITestOutputHelper output)
{
    private readonly Random _random = new(12);

    public static TheoryData<string> Spoilers => ["white 2", "white 10", "white 70", "white 1000", "common white", "flat", "railed", "rail to rail", "NaN"];

    public static TheoryData<string> People => ["s1", "s2", "s3"];

    [Theory]
    [MemberData(nameof(Spoilers))]
    public void What_is_not_EEG_never_gets_a_verdict(string kind)
    {
        SignalLayout single = new(["Fp1"], 128);
        Model oneChannel = Train("hmm", (Simulated(40, _ => 0, layout: single), false), (Simulated(40, _ => 1, seed: 2, layout: single), true));
        foreach ((Model model, SignalLayout layout) in new[] { (SimulatedModel(), Muse), (oneChannel, single) })
        {
            var blank = new Eeg(layout, new float[1800 * (int)layout.SampleRateHz * layout.Channels.Count]);
            List<Tick> ticks = model.Score(Spoil(blank, kind, (_, _) => true));

            Assert.Equal(1, ticks.Share(AttentionState.Unknown));
            Assert.DoesNotContain(ticks, tick => tick.OnShift);
            Assert.All(ticks[12..], tick => Assert.Equal(UnknownReason.PoorSignal, tick.Verdict.Reason));
        }
    }

    [Theory]
    [InlineData("white 70")]
    [InlineData("flat")]
    [InlineData("rail to rail")]
    [InlineData("NaN")]
    public void Signal_that_goes_bad_stops_attentive_within_three_seconds_and_names_the_electrodes(string kind)
    {
        List<Tick> ticks = SimulatedModel().Score(Spoil(Simulated(80, _ => 0), kind, (t, c) => t is >= 30 and < 55 && c > 0));

        Assert.Equal(1, ticks[10..30].Share(AttentionState.Attentive));
        Assert.Equal(1, ticks[32..55].Share(AttentionState.Unknown));
        Assert.Equal(AlertLevel.CheckHeadset, ticks[50].Alert.Level);
        Assert.Equal(["AF7", "AF8", "TP10"], ticks[50].BadChannels().Select(bad => bad.Channel));
        Assert.All(ticks[68..], tick => Assert.True(tick is { Verdict.State: AttentionState.Attentive, Alert.Level: AlertLevel.None }));
    }

    [SkippableTheory]
    [MemberData(nameof(People))]
    public void Real_noise_under_a_good_contact_reading_is_poor_signal(string person)
    {
        List<Tick> ticks = EpocModel(person).Score(Real("bad-signal/epoc-noise.edf"));
        Assert.Equal(1, ticks.Share(AttentionState.Unknown));
        Assert.All(ticks[2..], tick => Assert.Equal(UnknownReason.PoorSignal, tick.Verdict.Reason));
    }

    [SkippableTheory]
    [MemberData(nameof(People))]
    public void Two_bad_channels_of_fourteen_cost_little(string person)
    {
        (Eeg task, Eeg idle) = (Real($"epoc-nback/{person}-dual-1-back.edf"), Real($"epoc-nback/{person}-idle.edf", from: 94));
        string[] kinds = ["flat", "white 70", "NaN", "white 10"];
        foreach ((int i, (int first, int second)) in new[] { (6, 7), (0, 13), (4, 9), (5, 8), (1, 2), (7, 8), (3, 10), (6, 11) }.Index())
        {
            double Right(Eeg eeg, AttentionState state) =>
                EpocModel(person).Score(Spoil(eeg, kinds[i % kinds.Length], (_, c) => c == first || c == second))[10..].Share(state);
            double accuracy = (Right(task, AttentionState.Attentive) + Right(idle, AttentionState.Inattentive)) / 2;
            output.WriteLine($"{person}, channels {first} and {second} {kinds[i % kinds.Length]}: {accuracy:0.000}");
            Assert.InRange(accuracy, 0.95, 1);
        }
    }

    [SkippableTheory]
    [MemberData(nameof(People))]
    public void Clenching_the_jaw_does_not_clear_a_warning(string person)
    {
        Eeg idle = Real($"epoc-nback/{person}-idle.edf", from: 94);
        foreach (double microvolts in new[] { 3, 6, 9, 12, 16, 25, 80 })
        {
            foreach (double share in new[] { 0.2, 0.5, 1 })
            {
                List<Tick> ticks = EpocModel(person).Score(idle.Clench(microvolts, t => t > 30 && t % 3 < 3 * share));
                int cleared = ticks[27..].Count(tick => tick.Alert.Level != AlertLevel.Warning || tick.Verdict.State == AttentionState.Attentive);
                Assert.True(cleared == 0, $"{microvolts} µV for {share:0%} of the time cleared it for {cleared} s");
            }
        }
    }

    private Eeg Spoil(Eeg eeg, string kind, Func<double, int, bool> where)
    {
        double common = 0;
        return eeg.Change((t, c, x) => !where(t, c) ? x : kind switch
        {
            "common white" => c == 0 ? common = 8 * Eeg.Gaussian(_random) : common,
            "flat" => 0,
            "railed" => 8400,
            "rail to rail" => t % 0.7 < 0.35 ? 1000 : -1000,
            "NaN" => double.NaN,
            _ => int.Parse(kind["white ".Length..], provider: null) * Eeg.Gaussian(_random),
        });
    }
}
