using Edge.Inference.Alerts;

namespace Edge.Inference.Tests.Alerts;

public class AlertLadderTests
{
    private readonly WatchStory _pilot = new();

    public AlertLadderTests() => _pilot.Attends(1);

    [Fact]
    public void A_lapse_climbs_to_caution_after_five_seconds_and_to_warning_after_fifteen()
    {
        Assert.Equal(AlertLevel.Advisory, _pilot.Drifts(1).Level);
        Assert.Equal(AlertLevel.Advisory, _pilot.Drifts(4).Level);
        Assert.Equal(AlertLevel.Caution, _pilot.Drifts(1).Level);
        Assert.Equal(AlertLevel.Caution, _pilot.Drifts(9).Level);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention), _pilot.Drifts(1));
        Assert.Equal(new(AlertLevel.None, AlertCause.Cleared), _pilot.Attends(1));
    }

    [Fact]
    public void A_doubt_waits_five_seconds_longer_for_each_sound_until_it_becomes_a_lapse()
    {
        Assert.Equal(AlertLevel.Advisory, _pilot.StopsBlinking(10).Level);
        Assert.Equal(new(AlertLevel.Caution, AlertCause.NoBlinks), _pilot.StopsBlinking(1));
        Assert.Equal(AlertLevel.Caution, _pilot.StopsBlinking(5).Level);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.EyesClosed), _pilot.ShutsEyes(1));
    }

    [Fact]
    public void Brief_lapses_never_add_up_to_a_sound()
    {
        for (int i = 0; i < 20; i++)
        {
            Assert.False(_pilot.Drifts(5).IsSounding);
            _pilot.Attends(1);
        }
    }

    [Fact]
    public void A_warning_unanswered_for_thirty_seconds_is_escalated_and_then_only_the_operator_ends_it()
    {
        _pilot.Drifts(45);
        Assert.False(_pilot.Status.IsEscalated);
        _pilot.Drifts(1);
        Assert.True(_pilot.Status.IsEscalated);
        Assert.True(_pilot.Attends(600).IsSounding);

        Assert.True(_pilot.Watch.Take());
        Assert.True(_pilot.Status is { IsTaken: true, IsEscalated: true, Alert.IsSounding: true });
        _pilot.Watch.Acknowledge(Responder.Remote);
        Assert.True(_pilot.Attends(30).IsSounding);

        _pilot.Presses();
        Assert.Equal(AlertLevel.None, _pilot.Attends(1).Level);
        Assert.True(_pilot.Status.Call is { Highest: AlertLevel.Warning, WasEscalated: true, AnsweredBy: Responder.Button, AnswerSeconds: 675 });
    }

    [Fact]
    public void A_remote_acknowledgement_silences_and_does_not_stop_the_escalation_clock()
    {
        _pilot.Drifts(2);
        Assert.Equal(AckOutcome.NothingToAnswer, _pilot.Watch.Acknowledge(Responder.Remote));
        _pilot.Drifts(20);
        Assert.Equal(AckOutcome.Silenced, _pilot.Watch.Acknowledge(Responder.Remote));
        _pilot.Drifts(24);
        Assert.True(_pilot.Status is { IsEscalated: true, Alert.Acknowledged: true, Call.AnsweredBy: null });
    }

    [Fact]
    public void Alpha_that_fades_does_not_clear_a_warning_while_another_source_doubts()
    {
        _pilot.Drifts(20);
        Assert.Equal(AlertLevel.Warning, _pilot.StopsBlinking(5).Level);
        Assert.Equal(AlertLevel.Warning, _pilot.For(5, Assessment.Awake, eyes: default).Level);
        Assert.Equal(AlertLevel.None, _pilot.Attends(1).Level);
    }

    [Fact]
    public void Acknowledging_silences_keeps_the_light_and_rearms_after_thirty_seconds()
    {
        _pilot.Drifts(20);
        Assert.Equal(AckOutcome.Answered, _pilot.Presses());
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention, Acknowledged: true), _pilot.Drifts(29));
        Assert.True(_pilot.Drifts(1).IsSounding);
    }

    [Fact]
    public void Repeated_acknowledgements_shorten_the_silence_until_five_quiet_minutes_pass()
    {
        int Silence()
        {
            _pilot.Presses();
            return Enumerable.Range(1, 100).First(_ => _pilot.Drifts(1).IsSounding);
        }

        _pilot.Drifts(20);
        Assert.Equal([30, 15, 7, 5, 5], [Silence(), Silence(), Silence(), Silence(), Silence()]);
        _pilot.Attends(300);
        _pilot.Drifts(20);
        Assert.Equal(30, Silence());
    }

    [Fact]
    public void A_press_ahead_of_time_or_for_an_earlier_lapse_buys_no_silence()
    {
        Assert.Equal(AckOutcome.NothingToAnswer, _pilot.Presses());
        Assert.True(_pilot.Drifts(6).IsSounding);
        _pilot.Presses();
        _pilot.Attends(1);
        Assert.True(_pilot.Drifts(6).IsSounding);
    }

    [Fact]
    public void Removing_the_headset_does_not_clear_a_warning()
    {
        _pilot.Drifts(20);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention), _pilot.LosesSignal(100));
        _pilot.Presses();
        Assert.Equal(new(AlertLevel.CheckHeadset, AlertCause.NoHeadset), _pilot.LosesSignal(1));
    }

    [Fact]
    public void An_advisory_followed_by_a_slump_climbs_to_escalation_and_the_shift_goes_on()
    {
        _pilot.Situation = _pilot.Situation with { OnGround = true };
        _pilot.Drifts(2);
        Assert.Equal(AlertLevel.Caution, _pilot.LosesSignal(4).Level);
        Assert.Equal(AlertLevel.Warning, _pilot.WarmsUp(10).Level);
        _pilot.LosesSignal(3600);
        Assert.True(_pilot.Status is { IsOnShift: true, IsEscalated: true, Alert.IsSounding: true });
    }

    [Theory]
    [InlineData(null)]
    [InlineData(false)]
    public void An_absent_operator_ends_in_escalation_unless_the_aircraft_is_known_to_be_on_the_ground(bool? onGround)
    {
        _pilot.Situation = _pilot.Situation with { OnGround = onGround };
        Assert.Equal(AlertLevel.CheckHeadset, _pilot.LosesSignal(74).Level);
        Assert.Equal(new(AlertLevel.Caution, AlertCause.NoHeadset), _pilot.LosesSignal(1));
        _pilot.LosesSignal(3600);
        Assert.True(_pilot.Status is { IsOnShift: true, IsEscalated: true });
    }

    [Fact]
    public void On_the_ground_check_headset_stays_a_chirp_and_the_shift_ends_after_ten_minutes()
    {
        _pilot.Situation = _pilot.Situation with { OnGround = true };
        Assert.Equal(AlertLevel.CheckHeadset, _pilot.LosesSignal(599).Level);
        Assert.Equal(new(AlertLevel.None, AlertCause.ShiftEnded), _pilot.LosesSignal(1));
    }

    [Fact]
    public void An_acknowledged_warning_keeps_its_light_through_a_short_loss()
    {
        _pilot.Drifts(20);
        _pilot.Presses();
        Assert.Equal(AlertLevel.Warning, _pilot.LosesSignal(14).Level);
        Assert.Equal(new(AlertLevel.CheckHeadset, AlertCause.NoHeadset), _pilot.LosesSignal(1));
    }

    [Fact]
    public void A_warning_whose_evidence_falls_silent_stands_until_it_is_answered_and_is_then_let_go()
    {
        _pilot.Drifts(20);
        Assert.True(_pilot.For(120, rhythm: default, Assessment.Well).IsSounding);
        _pilot.Presses();
        Assert.Equal(AlertLevel.Warning, _pilot.For(29, rhythm: default, Assessment.Well).Level);
        Assert.Equal(new(AlertLevel.None, AlertCause.NotWatched), _pilot.For(1, rhythm: default, Assessment.Well));
    }

    [Fact]
    public void Check_headset_comes_after_fifteen_seconds_and_its_silence_does_not_cover_a_lapse()
    {
        Assert.Equal(AlertLevel.None, _pilot.LosesSignal(14).Level);
        Assert.True(_pilot.LosesSignal(1).IsSounding);
        _pilot.Presses();
        Assert.False(_pilot.LosesSignal(5).IsSounding);
        Assert.True(_pilot.Drifts(6).IsSounding);
    }

    [Fact]
    public void A_link_that_keeps_dropping_raises_check_headset_and_a_steady_one_clears_it()
    {
        for (int i = 0; i < 4; i++)
        {
            _pilot.WarmsUp(10);
            _pilot.Attends(1);
        }
        Assert.Equal(AlertLevel.CheckHeadset, _pilot.Status.Alert.Level);
        Assert.Equal(AlertLevel.None, _pilot.Attends(4).Level);
    }
}
