using Edge.Inference.Reaction;

namespace Edge.Inference.Tests.Reaction;

public class ProbeScheduleTests
{
    private readonly ProbeSchedule _probes = new(At(30), At(30), seed: 1);

    [Theory]
    [InlineData(0.05, ProbeOutcome.Anticipated)]
    [InlineData(0.35, ProbeOutcome.Answered)]
    public void A_press_is_timed_from_the_cue_and_its_bounce_acknowledges_nothing(double after, ProbeOutcome outcome)
    {
        Light();
        ProbeEvent press = _probes.Press(At(30 + after));
        Assert.Equal((outcome, false), (press.Outcome, _probes.IsLit));
        Assert.Equal(1000 * after, press.Milliseconds!.Value, 0.01);
        Assert.Equal([ProbeOutcome.Late, ProbeOutcome.None], [_probes.Press(At(30.6)).Outcome, _probes.Press(At(35)).Outcome]);
    }

    [Fact]
    public void A_press_just_before_the_cue_is_an_anticipation_and_puts_the_cue_off()
    {
        _probes.Advance(At(0), allowed: true);
        Assert.Equal(new ProbeEvent(ProbeOutcome.Anticipated), _probes.Press(At(29.5)));
        Assert.Equal(default, _probes.Advance(At(30), allowed: true));
    }

    [Fact]
    public void An_unanswered_cue_is_a_miss_after_two_seconds()
    {
        Light();
        Assert.Equal([ProbeOutcome.None, ProbeOutcome.Missed], [_probes.Advance(At(32), true).Outcome, _probes.Advance(At(32.1), true).Outcome]);
    }

    [Fact]
    public void An_alert_cancels_the_cue_and_no_other_comes_until_a_whole_wait_after_it()
    {
        Light();
        Assert.Equal(ProbeOutcome.Cancelled, _probes.Advance(At(30.2), allowed: false).Outcome);
        Assert.Equal([ProbeOutcome.Late, ProbeOutcome.None], [_probes.Press(At(30.4)).Outcome, _probes.Press(At(32)).Outcome]);
        Assert.Equal(330, Enumerable.Range(33, 400).First(t => _probes.Advance(At(t), allowed: t >= 300).Outcome == ProbeOutcome.Cue));
    }

    [Fact]
    public void Waits_vary_across_their_whole_range()
    {
        var probes = new ProbeSchedule(At(20), At(60), seed: 7);
        int[] cues = [.. Enumerable.Range(0, 10_000).Where(t => probes.Advance(At(t), true).Outcome == ProbeOutcome.Cue)];

        // Each miss takes three ticks, and the next wait starts on the fourth.
        int[] waits = [.. cues.Zip(cues.Skip(1), (a, b) => b - a - 4)];
        Assert.InRange(waits.Min(), 20, 23);
        Assert.InRange(waits.Max(), 57, 60);
    }

    private static TimeSpan At(double seconds) => TimeSpan.FromSeconds(seconds);

    private void Light() => Assert.Equal([ProbeOutcome.None, ProbeOutcome.Cue], [_probes.Advance(At(0), true).Outcome, _probes.Advance(At(30), true).Outcome]);
}
