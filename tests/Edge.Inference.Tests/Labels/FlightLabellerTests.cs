using Edge.Inference.Labels;

namespace Edge.Inference.Tests.Labels;

public sealed class FlightLabellerTests
{
    private readonly FlightLabeller labeller = new();

    [Fact]
    public void A_flawless_flight_is_attentive_once_it_has_settled() => Assert.Equal(
        [new(0, 40, SpanKind.Settling), new(40, 590, SpanKind.Attentive), new LabelSpan(590, 600, SpanKind.NoData)],
        labeller.Label(Flight()).Spans);

    [Fact]
    public void Without_floors_the_median_finds_culprits_in_it() => Assert.True(
        (labeller with { AltitudeFloorMetres = 0, SpeedFloorMetresPerSecond = 0 })
            .Label(Flight(point => Swing(point, 0, 600, 20, point.Seconds / 600)))
            .SecondsOf(SpanKind.Inattentive) > 200);

    [Theory]
    [InlineData(8, 6)]
    [InlineData(20, 1)]
    [InlineData(40, 6)]
    [InlineData(60, 10)]
    public void A_swing_is_a_lapse_at_any_period_and_link_rate(double period, int rateHz)
    {
        Labelling labels = labeller.Label(Flight(point => Swing(point, 240, 360, period), rateHz));
        LabelSpan lapse = Assert.Single(labels.Spans, span => span.Kind == SpanKind.Inattentive);
        Assert.InRange(lapse.StartSeconds, 240, 250);
        Assert.InRange(lapse.EndSeconds, 350, 360);
        Assert.Equal((SpanKind.Attentive, SpanKind.Attentive), (labels.KindAt(225), labels.KindAt(375)));
    }

    [Fact]
    public void A_flight_that_is_mostly_lapse_calls_none_of_it_attentive()
    {
        Labelling labels = labeller.Label(Flight(point => Swing(point, 150, 600, 20, 5 + point.Seconds / 60)));
        Assert.InRange(Assert.Single(labels.Spans, span => span.Kind == SpanKind.Attentive).EndSeconds, 130, 150);
        Assert.True(labels.SecondsOf(SpanKind.Inattentive) > 200);
    }

    [Fact]
    public void One_value_varying_alone_is_unclear()
    {
        Labelling labels = labeller.Label(Flight(point => Swing(point, 240, 360, 20) with { SpeedMetresPerSecond = 30 }));
        Assert.Equal((SpanKind.Unclear, 0), (labels.KindAt(300), labels.SecondsOf(SpanKind.Inattentive)));
    }

    [Theory]
    [InlineData(20, 8)]
    [InlineData(-150, 60)]
    [InlineData(40, 150)]
    public void A_change_of_level_with_overshoot_is_left_out_though_speed_varies(double metres, double seconds)
    {
        Labelling labels = labeller.Label(Flight(point =>
        {
            double progress = Math.Clamp((point.Seconds - 200) / seconds, 0, 1), after = Math.Clamp(point.Seconds - 200 - seconds, 0, 12);
            return point with
            {
                AltitudeMetres = point.AltitudeMetres + metres * progress + 3 * Math.Sign(metres) * double.SinPi(after / 12),
                SpeedMetresPerSecond = 30 - 6 * double.SinPi(progress),
            };
        }));
        Assert.Equal((SpanKind.LevelChange, 0), (labels.KindAt(200 + seconds / 2), labels.SecondsOf(SpanKind.Inattentive)));
    }

    [Fact]
    public void Steady_climbs_and_descents_back_to_back_are_left_out()
    {
        Labelling labels = labeller.Label(Flight(point => point with
        {
            AltitudeMetres = 200 + 2 * Math.Abs(point.Seconds % 80 - 40) * (point.Seconds is > 120 and < 360 ? 1 : 0),
            SpeedMetresPerSecond = point.Seconds is > 120 and < 360 ? 30 + 4 * double.SinPi(point.Seconds / 40) : 30,
        }));
        Assert.Equal((SpanKind.LevelChange, 0), (labels.KindAt(240), labels.SecondsOf(SpanKind.Inattentive)));
    }

    [Fact]
    public void A_sag_that_is_noticed_and_corrected_is_a_lapse()
    {
        Labelling labels = labeller.Label(Flight(point =>
        {
            double sag = Math.Max(0, Math.Min(Math.Pow(Math.Max(0, point.Seconds - 300) / 40, 2), (350 - point.Seconds) / 10));
            return point with { AltitudeMetres = point.AltitudeMetres - 40 * sag, SpeedMetresPerSecond = 30 + 8 * sag };
        }));
        Assert.Equal(SpanKind.Inattentive, labels.KindAt(335));
    }

    [Fact]
    public void A_turn_through_north_is_left_out_however_untidy()
    {
        Labelling labels = labeller.Label(Flight(point =>
            Swing(point, 240, 300, 20) with { HeadingDegrees = (300 + 3 * Math.Clamp(point.Seconds - 240, 0, 60)) % 360 }));
        Assert.Equal((SpanKind.Turn, 0), (labels.KindAt(270), labels.SecondsOf(SpanKind.Inattentive)));
    }

    [Theory]
    [InlineData("on-ground")]
    [InlineData("autopilot")]
    [InlineData("no-data")]
    public void Time_that_says_nothing_about_the_operator_has_a_reason_and_no_label(string reason)
    {
        Labelling labels = labeller.Label(Flight(point => point.Seconds is < 240 or >= 360 ? point : Swing(point, 240, 360, 20) with
        {
            OnGround = reason == "on-ground",
            Autopilot = reason == "autopilot",
            Seconds = reason == "no-data" ? double.NaN : point.Seconds,
        }));
        Assert.Contains(labels.Spans, span =>
            span is { StartSeconds: <= 240, EndSeconds: >= 360, IsLabelled: false } && span.Reason == reason);
        Assert.Equal(0, labels.SecondsOf(SpanKind.Inattentive));
    }

    [Fact]
    public void The_setting_says_who_flies_only_when_the_link_does_not()
    {
        FlightLabeller automatic = labeller with { AutopilotWhenUnknown = true };
        Assert.Equal(600, automatic.Label(Flight(point => point with { Autopilot = null })).SecondsOf(SpanKind.Autopilot));
        Assert.Equal(0, automatic.Label(Flight()).SecondsOf(SpanKind.Autopilot));
    }

    [Fact]
    public void Parking_and_taxiing_are_recognised_on_a_link_that_does_not_report_them()
    {
        Labelling labels = labeller.Label(Flight(point => new(
            point.Seconds, Math.Clamp(3 * (point.Seconds - 300), 0, 150),
            point.Seconds is > 100 and < 200 ? 0 : point.Seconds < 290 ? 6 : 30)));
        Assert.Equal((SpanKind.OnGround, SpanKind.Attentive), (labels.Spans[0].Kind, labels.KindAt(400)));
        Assert.InRange(labels.Spans[0].EndSeconds, 300, 305);
    }

    [Fact]
    public void Any_points_give_spans_that_meet()
    {
        var random = new Random(5);
        double?[] odd = [null, double.NaN, double.PositiveInfinity, 1e300, -1e300, 0];
        for (int trial = 0; trial < 100; trial++)
        {
            double? Maybe(double? value) => random.Next(1 + 5 * trial) == 0 ? odd[random.Next(odd.Length)] : value;
            FlightPoint[] points = [.. Flight(point => Swing(point, 100, 200, 20), rateHz: 1).Take(random.Next(1, 400))
                .Select(point => new FlightPoint(
                    point.Seconds - 50, Maybe(point.AltitudeMetres), Maybe(point.SpeedMetresPerSecond), Maybe(0)))];
            random.Shuffle(points);
            var spans = labeller.Label(points).Spans;
            Assert.Equal((-50, points.Length - 50), (spans[0].StartSeconds, spans[^1].EndSeconds));
            Assert.All(spans.Zip(spans.Skip(1)), pair =>
                Assert.True(pair.First.EndSeconds == pair.Second.StartSeconds && pair.First.Kind != pair.Second.Kind));
        }
        Assert.Empty(labeller.Label([]).Spans);
    }

    [Fact]
    public void Times_in_the_wrong_unit_and_bad_settings_are_refused()
    {
        Assert.Throws<InvalidDataException>(() => labeller.Label([new(0, 1, 1), new(3.6e9, 1, 1)]));
        Assert.Throws<InvalidDataException>(() => (labeller with { WindowSeconds = 0 }).Label([]));
    }

    [Fact]
    public void Theta_is_compared_under_the_two_labels()
    {
        var theta = Enumerable.Range(0, 600)
            .Select(second => ((double)second, second is >= 240 and < 360 ? 9.0 : second % 7 == 0 ? double.NaN : 4));
        Assert.Equal(new ThetaCheck(4, 9), labeller.Label(Flight(point => Swing(point, 240, 360, 20))).CheckTheta(theta));
        Assert.Null(labeller.Label(Flight()).CheckTheta(theta));
    }

    private static FlightPoint Swing(FlightPoint point, double from, double to, double period, double metres = 15)
    {
        double swing = point.Seconds >= from && point.Seconds < to ? metres * double.SinPi(2 * (point.Seconds - from) / period) : 0;
        return point with { AltitudeMetres = point.AltitudeMetres + swing, SpeedMetresPerSecond = point.SpeedMetresPerSecond - swing / 4 };
    }

    /// <summary>Ten simulated minutes of level flight due north, with sensor noise.</summary>
    private static FlightPoint[] Flight(Func<FlightPoint, FlightPoint>? change = null, int rateHz = 6)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 600 * rateHz)
            .Select(i => new FlightPoint(
                (double)i / rateHz, 200 + random.NextDouble(), 30 + random.NextDouble() / 2,
                (359 + 2 * random.NextDouble()) % 360, false, false))
            .Select(change ?? (point => point))];
    }
}
