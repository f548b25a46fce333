using Edge.Device.Flight;
using static Edge.Device.Tests.Flight.FlightChecks;

namespace Edge.Device.Tests.Flight;

public sealed class RouteTests
{
    private const double MetresPerMillidegree = 111.195;

    [Theory]
    [InlineData(0.001, 0.5, -1)]
    [InlineData(-0.002, 0.5, 2)]
    [InlineData(0, 1, 0)]
    [InlineData(0.5, 1.001, 1)]
    [InlineData(-0.003, -0.004, 5)]
    [InlineData(-0.003, 1.004, 5)]
    public void Deviation_is_to_the_nearest_leg_and_positive_to_the_right(double latitude, double longitude, double millidegrees) => Near(
        millidegrees * MetresPerMillidegree,
        new Route([new(0, 0), new(0, 1), new(0, 1), new(1, 1)]).DeviationMetres(new Waypoint(latitude, longitude)), 0.01);

    [Fact]
    public void A_leg_may_cross_the_date_line() =>
        Near(MetresPerMillidegree, new Route([new(0, 179), new(0, -179)]).DeviationMetres(new Waypoint(-0.001, 180)), 0.01);

    [Fact]
    public void A_long_leg_follows_the_great_circle()
    {
        double vertex = double.RadiansToDegrees(Math.Atan(double.TanPi(60 / 180.0) / double.CosPi(30 / 180.0)));
        Near(0, new Route([new(60, -30), new(60, 30)]).DeviationMetres(new Waypoint(vertex, 0)), 0.01);
    }

    [Fact]
    public void No_position_gives_no_deviation() => Assert.Null(new Route([new(0, 0), new(0, 1)]).DeviationMetres(new FlightSample()));

    [Theory]
    [InlineData(10, 20, "two different waypoints")]
    [InlineData(128.5, 34.5, "waypoint 2 (128.5, 34.5) is not on Earth")]
    [InlineData(double.NaN, 0, "is not on Earth")]
    [InlineData(-10, -160, "opposite")]
    public void Waypoints_that_make_no_route_are_refused(double latitude, double longitude, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => new Route([new(10, 20), new(latitude, longitude)])).Message);
}
