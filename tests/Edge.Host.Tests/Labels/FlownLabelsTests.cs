using Edge.Device.Flight;
using Edge.Device.Flight.Mavlink;
using Edge.Inference.Labels;
using Xunit.Abstractions;

namespace Edge.Host.Tests.Labels;

/// <summary>The labeller on what the simulator and the log reader really produce.</summary>
public sealed class FlownLabelsTests(ITestOutputHelper output)
{
    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_flawless_hour_with_its_corners_has_no_inattention(int seed)
    {
        Labelling labels = Fly(new(seed), 3600, (_, _) => false);
        Assert.Equal(0, labels.SecondsOf(SpanKind.Inattentive));
        Assert.True(labels.SecondsOf(SpanKind.Attentive) > 0.85 * 3600);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_ground_commanded_manoeuvres_and_an_autopilot_leg_have_no_inattention(int seed)
    {
        Labelling labels = Fly(new(seed, onGround: true), 1200, (flight, second) =>
        {
            flight.TargetAltitudeMetres = second switch { < 100 or >= 1000 => 0, >= 300 and < 500 => 300, _ => 120 };
            flight.Autopilot = second is >= 800 and < 920;
            if (second == 680)
                flight.Turn(120);
            return flight.Autopilot || flight.Current.OnGround == true;
        });
        Assert.Equal(0, labels.SecondsOf(SpanKind.Inattentive));
        Assert.Equal(
            [SpanKind.OnGround, SpanKind.Attentive, SpanKind.LevelChange, SpanKind.LevelChange,
            SpanKind.Turn, SpanKind.Autopilot, SpanKind.OnGround],
            new double[] { 50, 250, 330, 530, 690, 860, 1150 }.Select(labels.KindAt));
    }

    [Theory]
    [InlineData(30, 180, 0.6)]
    [InlineData(60, 180, 0.7)]
    [InlineData(60, 120, 0.3)]
    [InlineData(120, 400, 0.7)]
    public void Lapses_are_labelled_and_little_else_is(int lapseSeconds, int everySeconds, double shareFound)
    {
        bool Lapsed(int second) => second % everySeconds >= everySeconds - lapseSeconds;
        Labelling[] flights = [.. Enumerable.Range(1, 8).Select(seed => Fly(new(seed), 1800, (_, second) => Lapsed(second)))];
        double Count(bool lapsed, SpanKind? kind) => flights.Sum(labels =>
            Enumerable.Range(0, 1800).Count(second => Lapsed(second) == lapsed && (kind is null || labels.KindAt(second) == kind)));

        double found = Count(true, SpanKind.Inattentive) / Count(true, null);
        double precision = Count(true, SpanKind.Inattentive) / flights.Sum(labels => labels.SecondsOf(SpanKind.Inattentive));
        output.WriteLine($"found {found:P1}, right {precision:P1}, lapsed seconds called attentive {Count(true, SpanKind.Attentive)}");
        Assert.InRange(found, shareFound, 1);
        Assert.InRange(precision, 0.97, 1);
        Assert.Equal(0, Count(true, SpanKind.Attentive));
    }

    [SkippableFact]
    public void The_autopilots_log_gives_no_label()
    {
        Labelling labels = Label("mavproxy_mav");
        Assert.DoesNotContain(labels.Spans, span => span.IsLabelled);
        Assert.Equal((SpanKind.OnGround, SpanKind.Autopilot), (labels.KindAt(40), labels.KindAt(200)));
    }

    [SkippableFact]
    public void Short_hops_round_a_field_give_no_inattention()
    {
        Labelling labels = Label("dronekit_flight");
        Assert.Equal(0, labels.SecondsOf(SpanKind.Inattentive));
        Assert.Equal((SpanKind.OnGround, SpanKind.Autopilot), (labels.KindAt(400), labels.KindAt(650)));
    }

    private static FlightPoint Point(double seconds, FlightSample sample) =>
        new(seconds, sample.AltitudeMetres, sample.SpeedMetresPerSecond, sample.HeadingDegrees, sample.OnGround, sample.Autopilot);

    /// <summary>The operator is called on once a second, may give commands, and says whether they have lapsed.</summary>
    private static Labelling Fly(SimulatedFlight flight, int seconds, Func<SimulatedFlight, int, bool> operate)
    {
        var points = new List<FlightPoint>();
        for (int second = 0; second < seconds; second++)
        {
            bool lapsed = operate(flight, second);
            for (int frame = 0; frame < 6; frame++)
                points.Add(Point(second + frame / 6.0, flight.Advance(1 / 6.0, lapsed)));
        }
        return new FlightLabeller().Label(points);
    }

    private Labelling Label(string name)
    {
        using var log = TelemetryLog.Open(Needs.Shared($"data/formats/mavlink-tlog/{name}.tlog"));
        Labelling labels = new FlightLabeller().Label(log.ReadAll().Select(timed => Point(timed.Seconds, timed.Sample)));
        output.WriteLine(
            string.Join(", ", labels.Spans.GroupBy(span => span.Kind).Select(kind => $"{kind.Key} {labels.SecondsOf(kind.Key)} s")));
        return labels;
    }
}
