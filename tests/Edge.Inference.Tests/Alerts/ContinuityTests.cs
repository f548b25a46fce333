using Edge.Inference.Alerts;

namespace Edge.Inference.Tests.Alerts;

/// <summary>Whose shift it is, across hand-overs, restarts and reboots.</summary>
public class ContinuityTests
{
    private readonly WatchStory _pilot = new();

    public ContinuityTests() => _pilot.Attends(1);

    [Theory]
    [InlineData(false, AlertLevel.Warning)]
    [InlineData(null, AlertLevel.Warning)]
    [InlineData(true, AlertLevel.None)]
    public void Picking_another_operator_clears_an_unanswered_warning_only_on_the_ground(bool? onGround, AlertLevel after)
    {
        _pilot.Situation = _pilot.Situation with { OnGround = onGround };
        _pilot.Drifts(20);
        _pilot.Watch.HandOver("relief");
        Assert.Equal(after, _pilot.Attends(10).Level);

        _pilot.Presses();
        _pilot.Attends(1);
        Assert.True(_pilot.Status.IsGreen);
    }

    [Fact]
    public void Picking_another_operator_does_not_drop_an_unanswered_chirp()
    {
        _pilot.LosesSignal(30);
        _pilot.Watch.HandOver("relief");
        _pilot.LosesSignal(120);
        Assert.True(_pilot.Status.IsEscalated);
    }

    [Fact]
    public void A_restart_goes_on_without_asking() => Assert.Equal(AlertLevel.None, _pilot.Restart(reboot: false).Attends(60).Level);

    [Theory]
    [InlineData(false, false, 0)]
    [InlineData(false, true, 1)]
    [InlineData(true, false, 1)]
    [InlineData(null, null, 1)]
    public void After_a_reboot_it_asks_and_keeps_the_shift_only_if_the_aircraft_flew_throughout(bool? groundBefore, bool? groundAfter, int shiftsEnded)
    {
        _pilot.Situation = _pilot.Situation with { OnGround = groundBefore };
        _pilot.Attends(1);
        WatchStory next = _pilot.Restart(reboot: true);
        next.Situation = next.Situation with { OnGround = groundAfter };
        Assert.Equal(new(AlertLevel.Advisory, AlertCause.Restarted), next.Attends(3));

        next.Presses();
        next.Attends(1);
        Assert.Equal((true, shiftsEnded), (next.Status.IsGreen, next.Watch.ShiftsEnded));
    }

    [Fact]
    public void After_a_reboot_a_warning_sounds_again_and_no_evidence_clears_it()
    {
        _pilot.Drifts(20);
        _pilot.Presses();
        WatchStory next = _pilot.Restart(reboot: true);
        Assert.True(next.Status.Alert.IsSounding);
        Assert.True(next.Attends(20).IsSounding);
    }

    [Fact]
    public void A_box_that_is_switched_on_with_nobody_there_chirps_and_does_not_call_the_supervisor()
    {
        WatchStory next = _pilot.Restart(reboot: true);
        Assert.Equal(AlertLevel.CheckHeadset, next.LosesSignal(3600).Level);
        next.Presses();
        Assert.False(next.Status.IsOnShift);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(false, true)]
    public void A_press_ten_minutes_after_the_headset_was_switched_off_ends_the_shift_unless_the_aircraft_is_flying(bool? onGround, bool onShift)
    {
        _pilot.Situation = _pilot.Situation with { OnGround = onGround };
        _pilot.LosesSignal(600);
        _pilot.Presses();
        Assert.Equal(onShift, _pilot.Status.IsOnShift);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Whoever_puts_the_headset_on_the_next_morning_is_not_judged_on_last_nights_baseline(bool wasLeftSwitchedOn)
    {
        _pilot.For(8 * 3600, default, default, wasLeftSwitchedOn ? SignalCondition.Poor : SignalCondition.Absent);
        Assert.True(_pilot.Attends(60).IsSounding);
        _pilot.Presses();
        Assert.Equal(1, _pilot.Watch.ShiftsEnded);
    }

    [Fact]
    public void In_shadow_mode_a_shift_ends_ten_minutes_after_the_headset_goes()
    {
        var pilot = new WatchStory(new AlertPolicy { Shadow = true });
        pilot.Attends(1);
        pilot.LosesSignal(600);
        Assert.False(pilot.Status.IsOnShift);
    }

    [Fact]
    public void A_calm_store_that_is_read_late_does_not_end_an_escalation()
    {
        var calm = new WatchState();
        _pilot.Watch.SaveTo(calm);
        _pilot.Watch.NoteHistory(isUnread: true);
        _pilot.Attends(60);
        _pilot.Watch.Resume(calm, afterReboot: false);
        _pilot.Attends(10);
        Assert.True(_pilot.Status.IsEscalated);
    }

    [Fact]
    public void An_unread_store_is_never_green_and_the_question_goes_when_it_proves_empty()
    {
        _pilot.Watch.NoteHistory(isUnread: true);
        Assert.Equal(AlertCause.Restarted, _pilot.Attends(3).Cause);
        _pilot.Watch.NoteHistory(isUnread: false);
        _pilot.Attends(1);
        Assert.True(_pilot.Status.IsGreen);
    }
}
