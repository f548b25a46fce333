using Edge.Device.Flight;
using static Edge.Device.Tests.Flight.FlightChecks;

namespace Edge.Device.Tests.Flight;

public sealed class SimulatedFlightTests
{
    private readonly SimulatedFlight flight = new(seed: 1);

    [Theory]
    [InlineData(false, false, false)]
    [InlineData(true, true, false)]
    [InlineData(true, false, true)]
    public void It_wanders_only_when_the_operator_flies_and_has_lapsed(bool lapsed, bool autopilot, bool wanders)
    {
        flight.Autopilot = autopilot;
        FlightSample[] samples = Fly(flight, 120, lapsed);
        Assert.Equal(wanders, samples.Any(sample => Math.Abs(sample.AltitudeMetres!.Value - 120) > 2));
        Assert.Equal(wanders, samples.Any(sample => Math.Abs(sample.SpeedMetresPerSecond!.Value - 22) > 1));
        Assert.Equal(wanders, samples.Any(sample => Math.Abs(flight.Route.DeviationMetres(sample)!.Value) > 10));

        FlightSample recovered = flight.Advance(60, operatorLapsed: false);
        Near(120, recovered.AltitudeMetres, 2);
        Near(0, flight.Route.DeviationMetres(recovered), 2);
    }

    [Fact]
    public void The_seed_decides_the_flight_and_the_step_does_not()
    {
        for (int frame = 0; frame < 360; frame++)
            flight.Advance(1 / 6.0, operatorLapsed: true);
        Assert.Equal(new SimulatedFlight(seed: 1).Advance(60, operatorLapsed: true), flight.Current);
        Assert.NotEqual(new SimulatedFlight(seed: 2).Advance(60, operatorLapsed: true), flight.Current);
    }

    [Fact]
    public void It_keeps_to_closed_and_open_routes_for_hours()
    {
        foreach (SimulatedFlight each in
            new[] { flight, new(seed: 1, new Route([new(-35, 179.99), new(-35.02, -179.97), new(-35, -179.95)])) })
            Assert.All(Fly(each, 7_200), sample => Near(0, each.Route.DeviationMetres(sample), 450));
    }

    [Fact]
    public void It_waits_takes_off_turns_and_lands_on_command()
    {
        var sortie = new SimulatedFlight(seed: 1, onGround: true);
        Assert.Equal(sortie.Current, sortie.Advance(60, operatorLapsed: true));
        Assert.Equal((true, 0), (sortie.Current.OnGround, sortie.Current.SpeedMetresPerSecond));

        sortie.TargetAltitudeMetres = 100;
        Near(2.5, sortie.Advance(30, false).ClimbMetresPerSecond, 1);
        Near(100, sortie.Advance(30, false).AltitudeMetres, 2);
        sortie.Turn(-90);
        Assert.True(sortie.Advance(5, false).RollDegrees < -10);
        Near(270, sortie.Advance(60, false).HeadingDegrees, 0.1);
        sortie.ResumeRoute();
        Near(0, sortie.Route.DeviationMetres(sortie.Advance(200, false)), 2);

        sortie.TargetAltitudeMetres = 0;
        Assert.All(Fly(sortie, 60, lapsed: true), sample => Assert.True(sample.AltitudeMetres >= 0));
        Assert.Equal((true, 0), (sortie.Current.OnGround, sortie.Current.SpeedMetresPerSecond));
    }

    [Fact]
    public void Flying_and_measuring_deviation_allocate_nothing()
    {
        flight.Route.DeviationMetres(flight.Advance(1, true));
        long before = GC.GetAllocatedBytesForCurrentThread();
        flight.Route.DeviationMetres(flight.Advance(1, true));
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static FlightSample[] Fly(SimulatedFlight flight, int seconds, bool lapsed = false) =>
        [.. Enumerable.Range(0, seconds).Select(_ => flight.Advance(1, lapsed))];
}
