using Edge.Host.Reports.Debrief;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;
using Moment = Edge.Host.Reports.Debrief.Moment;

namespace Edge.Host.Tests.Reports;

public sealed class DebriefMeasureTests
{
    [Fact]
    public void Lapses_with_and_without_an_alert_are_timed_and_measured_from_the_same_point()
    {
        // Thirty altitudes a metre apart have a sample variance of 30 * 31 / 12.
        Assert.Equal([new Detection(16, true, 7, 77.5, 0)], Detection.Find(Story((10, 'a'), (5, 'i'), (7, 'C'), (40, 'a')), 5));
        Assert.Equal([new Detection(16, false, 7, 77.5, 0)], Detection.Find(Story((10, 'a'), (12, 'i'), (40, 'a')), 5));
    }

    [Fact]
    public void A_lapse_too_short_for_a_caution_is_no_detection() => Assert.Empty(Detection.Find(Story((5, 'i'), (1, 'a'), (5, 'i'), (40, 'a')), 5));

    [Theory]
    [InlineData(2, 16)]
    [InlineData(7, 18)]
    [InlineData(20, 21)]
    public void Doubt_starts_the_clock_and_alone_is_due_five_seconds_later(int secondsOfDoubt, long due)
    {
        Moment Doubted(Moment m) => m.Second > 10 && m.Second <= 10 + secondsOfDoubt ? m with { Verdict = Verdict.Unknown(UnknownReason.Doubt) } : m;
        Assert.Equal(due, Assert.Single(Detection.Find([.. Story((10, 'a'), (20, 'i'), (9, 'a')).Select(Doubted)], 5)).Second);
    }

    [Fact]
    public void A_blink_of_lost_signal_does_not_split_a_lapse_and_a_long_loss_is_no_recovery()
    {
        Assert.Equal(12, Assert.Single(Detection.Find(Story((7, 'i'), (3, '?'), (7, 'i'), (9, 'a')), 5)).RecoverySeconds);
        Assert.Null(Assert.Single(Detection.Find(Story((7, 'i'), (60, '?'), (9, 'a')), 5)).RecoverySeconds);
    }

    [Fact]
    public void Calibration_and_unskilled_models_give_no_detections()
    {
        Assert.Empty(Detection.Find([.. Story((40, 'i')).Select(m => m with { Calibrating = true })], 5));
        Assert.Empty(Detection.Find([.. Story((40, 'i')).Select(m => m with { Basis = VerdictBasis.Unskilled, Armed = false })], 5));
    }

    [Fact]
    public void Flight_is_not_measured_on_autopilot_twice_over_or_when_the_shift_ends_too_soon()
    {
        Moment[] automatic = [.. Story((10, 'i'), (40, 'a')).Select(m => m with { Flight = m.Flight with { Autopilot = true } })];
        Assert.Null(Assert.Single(Detection.Find(automatic, 5)).AltitudeVariance);
        Assert.Equal([77.5, null], Detection.Find(Story((8, 'i'), (2, 'a'), (8, 'i'), (60, 'a')), 5).Select(d => d.AltitudeVariance));
        Assert.Null(Assert.Single(Detection.Find(Story((20, 'i')), 5)).AltitudeVariance);
    }

    [Fact]
    public void An_alert_is_timed_from_its_first_sound_to_a_seen_recovery()
    {
        StoredAlert[] changes =
        [
            Change(5, AlertLevel.Advisory), Change(10, AlertLevel.Caution), Change(13, AlertLevel.Caution, "button"), Change(20, AlertLevel.Warning),
            Change(25, AlertLevel.Warning, "mqtt"), Change(31, AlertLevel.None),
            Change(45, AlertLevel.Caution), Change(60, AlertLevel.CheckHeadset), Change(70, AlertLevel.None),
            Change(80, AlertLevel.Caution), Change(90, AlertLevel.None), Change(95, AlertLevel.Caution),
        ];
        Assert.Equal(
            ["10 Warning 21", "45 Caution ", "60 CheckHeadset ", "80 Caution ", "95 Caution "],
            AlertEpisode.Find(changes, Story((30, 'i'), (10, 'a'), (60, '?')))
                .Select(e => $"{e.Onset.Second} {e.Worst} {e.RecoverySeconds}"));
    }

    private static StoredAlert Change(long second, AlertLevel level, string? source = null) =>
        new("id", second, default, new(level, level == AlertLevel.None ? AlertCause.Cleared : AlertCause.Inattention, source is not null), source);

    /// <summary>Seconds that are attentive (a), inattentive (i), under a caution (C) or unknown (?), in a steady climb.</summary>
    private static Moment[] Story(params (int Seconds, char Kind)[] stretches) =>
    [
        .. stretches.SelectMany(stretch => Enumerable.Repeat(stretch.Kind, stretch.Seconds)).Select((kind, i) => new Moment(
            i + 1,
            kind == '?' ? Verdict.Unknown(UnknownReason.PoorSignal) : new(kind == 'a' ? AttentionState.Attentive : AttentionState.Inattentive, 0.5f, null),
            Armed: true,
            kind == 'C' ? AlertLevel.Caution : AlertLevel.None,
            default(FlightValues) with { AltitudeMetres = i, SpeedMetresPerSecond = 20 })),
    ];
}
