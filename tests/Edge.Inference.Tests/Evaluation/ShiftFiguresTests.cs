using Edge.Inference.Alerts;
using Edge.Inference.Evaluation;
using Edge.Inference.Scoring;

namespace Edge.Inference.Tests.Evaluation;

public class ShiftFiguresTests
{
    private static readonly WatchedSecond Green = new(new(AttentionState.Attentive, 0.05f, null), AlertLevel.None);
    private static readonly WatchedSecond Lapsed = new(new(AttentionState.Inattentive, 0.75f, null), AlertLevel.None);

    [Fact]
    public void Events_are_called_first_late_or_not_at_all_and_only_clear_time_has_needless_calls()
    {
        WatchLog log = Hour(t => t switch
        {
            500 or 960 or 3500 => Lapsed with { Alert = AlertLevel.Advisory },
            2030 => Lapsed with { Alert = AlertLevel.Caution },
            2990 => new(Verdict.Unknown(UnknownReason.PoorSignal), AlertLevel.CheckHeadset),
            _ => Green,
        });
        var figures = new ShiftFigures([new("a", "ana", log, [1000, 2000, 3000])]);

        Assert.Equal((1 / 3.0, 2 / 3.0), (figures.CalledFirst().Value, figures.CalledAtAll().Value));
        Assert.Equal((-5, 30), (figures.MedianDelaySeconds().Value, figures.MedianSoundDelaySeconds().Value));
        Assert.Equal(3600 - 130 - 3 * 601, figures.ClearSeconds);
        Assert.Equal(5, figures.CallsPerHour().Value!.Value, 1e-9);
        Assert.Equal(2 * 3600.0 / figures.ClearSeconds, figures.CallsPerClearHour().Value!.Value, 1e-9);
        Assert.Equal(4 * 61 / 3470.0, figures.ByChance().Value!.Value, 1e-9);
        Assert.Equal([2 / 3.0, 1], figures.Sweep().Select(point => point.Missed.Value).Distinct());
    }

    [Fact]
    public void Alerts_with_no_green_between_them_are_one_call()
    {
        WatchLog log = Hour(t => t switch
        {
            200 or 230 or 400 => Lapsed with { Alert = AlertLevel.Advisory },
            > 200 and < 230 => Lapsed,
            _ => Green,
        });
        Assert.Equal([200, 400], log.Calls);
    }

    [Fact]
    public void Fatigue_is_judged_where_events_crowd_against_where_there_are_none()
    {
        WatchLog log = Hour(t => Green with { Fatigue = t >= 1500 ? new(FatigueLevel.Tired, 0.5f) : null });
        var figures = new ShiftFigures([new("a", "ana", log, [2990, 3010])]);

        // Of 89 clear samples, the 40 before second 1500 have no fatigue, and the rest tie.
        Assert.Equal(1, figures.TiredWhenDrowsy().Value);
        Assert.Equal(49 / 89.0, figures.TiredWhenClear().Value!.Value, 1e-9);
        Assert.Equal((40 + 49 / 2.0) / 89, figures.FatigueAuc().Value!.Value, 1e-9);
    }

    [Fact]
    public void One_event_in_159_seconds_allows_almost_any_rate()
    {
        Interval rate = Estimate.PerHour([(1, 159)]).Bounds!.Value;

        // The tabulated Poisson limits for a count of one are 0.0253 and 5.572.
        Assert.Equal(0.0253 * 3600 / 159, rate.Low, 0.01);
        Assert.Equal(5.572 * 3600 / 159, rate.High, 0.05);
    }

    [Fact]
    public void People_who_differ_widen_an_interval_and_people_who_agree_do_not_close_it()
    {
        Interval agreeing = Estimate.Share(Enumerable.Repeat((50.0, 100.0), 6)).Bounds!.Value;
        Interval differing = Estimate.Share(Enumerable.Range(0, 6).Select(i => (i % 2 * 100.0, 100.0))).Bounds!.Value;

        Assert.Equal(0.46, agreeing.Low, 0.001);
        Assert.InRange(differing.Low, 0, 0.2);
        Assert.Equal(0.7225, Estimate.Share([(10, 10)]).Bounds!.Value.Low, 0.001);
    }

    private static WatchLog Hour(Func<int, WatchedSecond> second) => new() { Seconds = [.. Enumerable.Range(0, 3600).Select(second)] };
}
