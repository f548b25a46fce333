using Edge.Dsp.Quality;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using static Edge.Inference.Tests.Evidence.Shift;

namespace Edge.Inference.Tests.Evidence;

public class SleepAndSignalTests
{
    private static OperatorProfile Profile(bool withModel) => new() { Model = withModel ? Signals.SimulatedModel() : null };

    [Theory]
    [InlineData("muse")]
    [InlineData("epoc")]
    public void Someone_asleep_from_the_start_is_never_green_and_ends_in_escalation(string headset)
    {
        List<Tick> ticks = Acted(140, _ => new() { EyesShut = true, Sleep = 1 }, LayoutOf(headset)).Watched();

        Assert.Contains(ticks[..60], tick => tick.Watch.Evidence.Names().Contains("slow-waves"));
        Assert.DoesNotContain(ticks, Shift.IsGreen);
        Assert.True(ticks[^1].Watch.IsEscalated);
    }

    [Theory]
    [InlineData(false, 0.75, 60)]
    [InlineData(false, 2, 40)]
    [InlineData(true, 1, 100)]
    [InlineData(true, 3, 50)]
    public void Slow_waves_do_not_clear_a_warning(bool withModel, double hz, double microvolts)
    {
        Eeg eeg = Signals.Simulated(220, t => t is > 135 and < 165 ? 1 : 0);
        List<Tick> ticks = eeg.Change((t, _, x) => t > 165 ? x + microvolts * Math.Sin(2 * Math.PI * hz * t) : x).Watched(Profile(withModel));

        Assert.All(ticks[163..], tick => Assert.Equal(AlertLevel.Warning, tick.Alert.Level));
        Assert.DoesNotContain(ticks[200..], tick => tick.Verdict.State == AttentionState.Attentive);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_clenched_jaw_clears_nothing(bool withModel)
    {
        Eeg lapse = Signals.Simulated(185, t => t > 135 ? 1 : 0);
        foreach (double microvolts in new[] { 6, 16 })
            Assert.All(lapse.Clench(microvolts, t => t > 160).Watched(Profile(withModel))[160..], tick => Assert.Equal(AlertLevel.Warning, tick.Alert.Level));
    }

    [Fact]
    public void Signal_far_from_the_start_of_the_shift_is_doubted_and_learned_once_answered()
    {
        Eeg eeg = Signals.Simulated(240, _ => 0).Change((t, _, x) => t > 140 ? x / 6 : x);

        Assert.DoesNotContain(eeg.Watched()[160..], Shift.IsGreen);
        List<Tick> answered = eeg.Watched(answerUntil: 240);
        Assert.Equal(AlertCause.UnfamiliarSignal, answered.FirstCall().Alert.Cause);
        Assert.True(answered[^1].IsGreen());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_Muse_that_has_lost_both_ears_is_not_green_on_its_forehead(bool withModel)
    {
        List<Tick> ticks = Signals.Simulated(170, _ => 0).Change((t, c, x) => t > 140 && c is (0 or 3) ? 900 : x).Watched(Profile(withModel));

        Assert.True(ticks[139].IsGreen());
        Assert.All(ticks[144..], tick => Assert.Equal(UnknownReason.PoorSignal, tick.Verdict.Reason));
        Assert.Equal(AlertLevel.CheckHeadset, ticks[^1].Alert.Level);
        Assert.Equal(["TP9", "TP10"], ticks[^1].BadChannels().Select(bad => bad.Channel));
    }

    [Fact]
    public void One_channel_of_eight_is_watched_when_the_rest_are_switched_off()
    {
        Eeg eeg = Signals.Simulated(170, t => t > 145 ? 1 : 0, layout: new(["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"], 250));
        List<Tick> ticks = eeg.Change((_, c, x) => c == 0 ? x : 0).Watched();

        Assert.True(ticks[140].IsGreen());
        Assert.Equal(Enumerable.Repeat(ChannelFault.Off, 7), ticks[140].BadChannels().Select(bad => bad.Fault));
        Assert.True(ticks[^1].IsCalling());
    }

    [SkippableFact]
    public void Mains_hum_changes_no_verdict()
    {
        List<Tick> clean = Signals.Real("awkward/mains-hum/clean.edf").Watched();

        Assert.True(clean[^1].IsGreen());
        Assert.Equal(
            clean.Select(tick => (tick.Verdict.State, tick.Verdict.Reason)),
            Signals.Real("awkward/mains-hum/hum.edf").Watched().Select(tick => (tick.Verdict.State, tick.Verdict.Reason)));
    }

    [SkippableFact]
    public void Real_noise_is_never_green_and_starts_no_shift()
    {
        Eeg noise = Signals.Real("bad-signal/epoc-noise.edf");
        Assert.DoesNotContain(noise.Then(noise).Watched(), tick => tick.OnShift || tick.Verdict.State != AttentionState.Unknown);
    }
}
