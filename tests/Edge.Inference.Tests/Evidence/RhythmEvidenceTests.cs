using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using static Edge.Inference.Tests.Evidence.Shift;

namespace Edge.Inference.Tests.Evidence;

public class RhythmEvidenceTests
{
    [Theory]
    [InlineData("muse")]
    [InlineData("epoc")]
    public void A_steady_operator_is_green_fresh_and_never_called(string headset)
    {
        List<Tick> ticks = Acted(900, _ => default, LayoutOf(headset), seed: 3).Watched();

        Assert.Equal(0, ticks.Calls());
        Assert.All(ticks[130..], tick => Assert.True(tick.IsGreen() && tick.Readings.Fatigue!.Value.Level == FatigueLevel.Fresh));
        Assert.Null(ticks[100].Readings.Fatigue);
    }

    [Fact]
    public void A_burst_of_four_seconds_reaches_a_sound_unless_it_is_answered()
    {
        Eeg eeg = Signals.Simulated(190, t => t is > 140 and < 144 ? 1 : 0, layout: new(["O1", "O2"], 128));
        List<Tick> answered = eeg.Watched(answerUntil: 190);

        Assert.Contains(eeg.Watched(), tick => tick.Alert is { Level: AlertLevel.Caution, Cause: AlertCause.Inattention });
        Assert.InRange(answered.FirstCall().SignalSeconds, 141, 145);
        Assert.DoesNotContain(answered, tick => tick.Alert.IsSounding);
        Assert.DoesNotContain(answered[145..158], Shift.IsGreen);
        Assert.True(answered[^1].IsGreen());
    }

    [Fact]
    public void Fatigue_builds_and_fades_even_with_the_rhythm_calls_turned_off()
    {
        List<Tick> ticks = Acted(700, t => new() { Tiredness = t is > 130 and < 380 ? 1 : 0 }).Watched(policy: new AlertPolicy { WatchesRhythm = false });
        FatigueLevel[] levels = [.. ticks[125..].Select(tick => tick.Readings.Fatigue!.Value.Level)];

        Assert.Equal(
            [FatigueLevel.Fresh, FatigueLevel.Tiring, FatigueLevel.Tired, FatigueLevel.Tiring, FatigueLevel.Fresh],
            levels.Where((level, i) => i == 0 || level != levels[i - 1]));
        Assert.Equal(0, ticks.Calls());
    }

    [Fact]
    public void Someone_who_dozes_through_a_sound_does_not_become_the_baseline()
    {
        List<Tick> ticks = Acted(200, t => new() { EyesShut = t > 20 }).Watched();

        Assert.True(ticks[^1].Watch.IsEscalated);
        Assert.All(ticks, tick => Assert.Null(tick.Readings.Baseline));
    }

    [Fact]
    public void A_test_signal_at_the_start_does_not_become_part_of_the_baseline()
    {
        Eeg eeg = Signals.Simulated(200, _ => 0).Change((t, _, x) => t < 20 ? x / 100 + 20 * Math.Sin(2 * Math.PI * 5 * t) : x);
        List<Tick> ticks = eeg.Watched(answerUntil: 200);

        Assert.Null(ticks[130].Readings.Baseline);
        Assert.All(ticks[160..], tick => Assert.True(tick.IsGreen()));
    }

    [Fact]
    public void Earlier_shifts_cast_doubt_on_someone_who_arrives_drowsy_and_on_nobody_else()
    {
        float[] usual = Signals.Simulated(130, _ => 0, seed: 5).Watched()[^1].Readings.Baseline!;
        var profile = new OperatorProfile { EarlierBaselines = [(["O1", "O2"], usual), (Signals.Muse.Channels, [1, 2]), (Signals.Muse.Channels, usual)] };
        Eeg drowsy = Signals.Simulated(140, _ => 0.7);

        Assert.Equal(0, drowsy.Watched().Calls());
        Assert.Equal(UnknownReason.Doubt, drowsy.Watched(profile).FirstCall().Verdict.Reason);
        Assert.Equal(0, Signals.Simulated(140, _ => 0).Watched(profile).Calls());
    }
}
