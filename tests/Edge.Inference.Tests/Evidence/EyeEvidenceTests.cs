using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using static Edge.Inference.Tests.Evidence.Shift;

namespace Edge.Inference.Tests.Evidence;

public class EyeEvidenceTests
{
    [Theory]
    [InlineData("muse", 20.0)]
    [InlineData("muse", 31.45)]
    [InlineData("epoc", 20.0)]
    [InlineData("epoc", 31.45)]
    public void Eyes_that_stay_shut_are_called_within_three_seconds_and_end_in_escalation(string headset, double shutAt)
    {
        List<Tick> ticks = Acted(90, t => new() { EyesShut = t >= shutAt }, LayoutOf(headset)).Watched();

        Assert.InRange(ticks.FirstCall().SignalSeconds - shutAt, 1, 3);
        Assert.Equal(AlertCause.EyesClosed, ticks.FirstCall().Alert.Cause);
        Assert.True(ticks[^1].Watch.IsEscalated);
    }

    [Theory]
    [InlineData("muse")]
    [InlineData("epoc")]
    public void A_closure_is_called_in_time_at_nearly_every_moment_of_the_blink_cycle(string headset)
    {
        double[] late = [.. Enumerable.Range(0, 40).Select(step => 12 + step * 0.2).Where(shutAt =>
            !Acted(Math.Floor(shutAt + 3), t => new() { EyesShut = t >= shutAt }, LayoutOf(headset)).Watched()[^1].IsCalling())];

        // Lids that shut while still rising from a blink give too small a pulse. Then it is the missing blinks that call.
        Assert.InRange(late.Length, 0, 3);
    }

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_real_long_blink_that_is_held_shut_is_called_within_three_seconds(int person)
    {
        Eeg blinks = Signals.Real($"shifts/blinks/long-{person}.edf.gz", to: 30);
        Eeg shut = Signals.Real("shifts/eyes-shut/m1-shut.edf.gz", from: 60, to: 70);

        // The deepest trough at the left ear in two seconds is the lids closing. The cut comes before they open.
        const int Rate = 256;
        int closing = Enumerable.Range(24 * Rate, 2 * Rate).MinBy(i => Enumerable.Range(i - 10, 20).Sum(j => blinks.Microvolts[4 * j]));
        Eeg before = blinks.First((double)closing / Rate + 0.45);
        double Mean(Eeg eeg, int c) => eeg.Microvolts.Where((_, i) => i % 4 == c).Average();
        double[] offsets = [.. Enumerable.Range(0, 4).Select(c => Mean(before, c) - Mean(shut, c))];
        List<Tick> ticks = before.Then(shut.Change((_, c, x) => x + offsets[c])).Watched();

        Assert.InRange(ticks.FirstCall().SignalSeconds - (double)closing / Rate, 1, 3);
        Assert.Equal(AlertCause.EyesClosed, ticks.FirstCall().Alert.Cause);
    }

    [Theory]
    [InlineData("muse")]
    [InlineData("epoc")]
    public void A_closure_of_a_second_is_counted_once_and_is_neither_a_blink_nor_a_call(string headset)
    {
        List<Tick> ticks = Acted(60, t => new() { EyesShut = t is >= 40 and < 41 }, LayoutOf(headset)).Watched();

        Assert.InRange(ticks[38].Readings.Eyes!.Value.Blinks, 5, 19);
        Assert.Equal(ticks[39].Readings.Eyes!.Value.Blinks, ticks[41].Readings.Eyes!.Value.Blinks);
        Assert.Equal(1, ticks[^1].Readings.Eyes!.Value.Closures);
        Assert.Equal(0, ticks.Calls());
    }

    [Fact]
    public void Electrodes_that_cannot_see_the_eyes_give_no_count() =>
        Assert.Null(Acted(15, _ => default, new SignalLayout(["O1", "O2"], 128)).Watched()[^1].Readings.Eyes);

    [Fact]
    public void Eyes_that_shut_while_the_signal_was_lost_are_noticed_when_the_blinks_stay_away()
    {
        Eeg eeg = Acted(100, t => new() { EyesShut = t >= 60 }).Change((t, _, x) => t is > 59 and < 61.5 ? double.NaN : x);
        Tick call = eeg.Watched().FirstCall();

        Assert.Equal((AlertCause.NoBlinks, UnknownReason.Doubt), (call.Alert.Cause, call.Verdict.Reason));
        Assert.InRange(call.SignalSeconds, 62, 85);
    }

    [Fact]
    public void No_run_of_answers_makes_the_box_deaf_to_shut_eyes_or_hides_fatigue()
    {
        List<Tick> ticks = Acted(660, t => new(t is > 130 and < 598 && t % 45 < 8 ? 1 : 0) { EyesShut = t >= 600 }).Watched(answerUntil: 599);

        Assert.InRange(ticks[..600].Calls(), 5, 30);
        Assert.Equal(FatigueLevel.Tired, ticks[599].Readings.Fatigue!.Value.Level);
        Assert.Equal(AlertCause.EyesClosed, ticks[602].Alert.Cause);
        Assert.True(ticks[^1].Watch.IsEscalated);
    }

    [Fact]
    public void Answering_with_the_eyes_still_shut_buys_no_rest()
    {
        List<Tick> ticks = Acted(170, t => new() { EyesShut = t >= 140 }).Watched(answerUntil: 170);
        Assert.All(ticks[143..], tick => Assert.True(tick.IsCalling()));
    }
}
