using Edge.Inference.Alerts;

namespace Edge.Inference.Tests.Alerts;

public class AlertLadderTests
{
    private readonly AlertLadder _ladder = new(new AlertPolicy());

    [Fact]
    public void A_lapse_climbs_to_caution_after_five_seconds_and_to_warning_after_fifteen()
    {
        Assert.Equal(AlertLevel.Advisory, Drifts(1).Level);
        Assert.Equal(AlertLevel.Advisory, Drifts(4).Level);
        Assert.Equal(AlertLevel.Caution, Drifts(1).Level);
        Assert.Equal(AlertLevel.Caution, Drifts(9).Level);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention), Drifts(1));
        Assert.Equal(new(AlertLevel.None, AlertCause.Cleared), Attends(1));
    }

    [Fact]
    public void Brief_lapses_never_add_up_to_a_sound()
    {
        for (int i = 0; i < 20; i++)
        {
            Assert.False(Drifts(5).IsSounding);
            Attends(1);
        }
    }

    [Fact]
    public void Acknowledging_silences_keeps_the_light_and_rearms_after_thirty_seconds()
    {
        Drifts(20);
        Assert.True(_ladder.Acknowledge());
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention, Acknowledged: true), Drifts(29));
        Assert.True(Drifts(1).IsSounding);
    }

    [Fact]
    public void Repeated_acknowledgements_shorten_the_silence_until_five_quiet_minutes_pass()
    {
        int Silence()
        {
            _ladder.Acknowledge();
            return Enumerable.Range(1, 100).First(_ => Drifts(1).IsSounding);
        }

        Drifts(20);
        Assert.Equal([30, 15, 7, 5, 5], [Silence(), Silence(), Silence(), Silence(), Silence()]);
        Attends(300);
        Drifts(20);
        Assert.Equal(30, Silence());
    }

    [Fact]
    public void A_press_ahead_of_time_or_for_an_earlier_lapse_buys_no_silence()
    {
        Drifts(2);
        Assert.False(_ladder.Acknowledge());
        Assert.True(Drifts(5).IsSounding);
        _ladder.Acknowledge();
        Attends(1);
        Assert.True(Drifts(6).IsSounding);
    }

    [Fact]
    public void Removing_the_headset_does_not_clear_a_warning()
    {
        Drifts(20);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention), LosesSignal(3600));
        _ladder.Acknowledge();
        Assert.Equal(new(AlertLevel.CheckHeadset, AlertCause.NoHeadset), LosesSignal(1));
    }

    [Fact]
    public void A_caution_does_not_escalate_without_signal_and_resumes_its_count_after()
    {
        Drifts(14);
        Assert.Equal(AlertLevel.Caution, LosesSignal(60).Level);
        Assert.Equal(AlertLevel.Caution, WarmsUp(120).Level);
        Assert.Equal(AlertLevel.Warning, Drifts(2).Level);
    }

    [Fact]
    public void An_acknowledged_warning_keeps_its_light_through_a_short_loss()
    {
        Drifts(20);
        _ladder.Acknowledge();
        Assert.Equal(AlertLevel.Warning, LosesSignal(14).Level);
        Assert.Equal(new(AlertLevel.CheckHeadset, AlertCause.NoHeadset), LosesSignal(1));
    }

    [Fact]
    public void An_acknowledged_warning_waits_for_a_verdict_and_is_let_go_only_when_none_is_coming()
    {
        Drifts(20);
        Assert.True(For(60, _ladder.Unwatched).IsSounding);
        _ladder.Acknowledge();
        Assert.Equal(AlertLevel.Warning, WarmsUp(120).Level);
        Assert.True(Drifts(1).IsSounding);
        _ladder.Acknowledge();
        Assert.Equal(new(AlertLevel.None, AlertCause.NotWatched), For(1, _ladder.Unwatched));
    }

    [Fact]
    public void Check_headset_comes_after_fifteen_seconds_and_its_silence_does_not_cover_a_lapse()
    {
        Assert.Equal(AlertLevel.None, LosesSignal(14).Level);
        Assert.True(LosesSignal(1).IsSounding);
        _ladder.Acknowledge();
        Assert.False(LosesSignal(5).IsSounding);
        Assert.True(Drifts(6).IsSounding);
    }

    [Fact]
    public void A_link_that_keeps_dropping_raises_check_headset_and_a_steady_one_clears_it()
    {
        for (int i = 0; i < 5; i++)
        {
            LosesSignal(3);
            WarmsUp(8);
        }
        Assert.Equal(AlertLevel.CheckHeadset, _ladder.Status.Level);
        Assert.Equal(AlertLevel.None, WarmsUp(4).Level);
    }

    private AlertStatus Drifts(int seconds) => For(seconds, () => _ladder.Lapsed(AlertCause.Inattention));

    private AlertStatus Attends(int seconds) => For(seconds, _ladder.Attentive);

    private AlertStatus LosesSignal(int seconds) => For(seconds, () => _ladder.Unusable(AlertCause.NoHeadset));

    private AlertStatus WarmsUp(int seconds) => For(seconds, _ladder.Waiting);

    private AlertStatus For(int seconds, Action second)
    {
        for (int i = 0; i < seconds; i++)
            second();
        return _ladder.Status;
    }
}
