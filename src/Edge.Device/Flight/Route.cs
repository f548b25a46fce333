using static System.FormattableString;

namespace Edge.Device.Flight;

public readonly record struct Waypoint(double LatitudeDegrees, double LongitudeDegrees);

/// <summary>The path that the operator should follow: great-circle legs between waypoints, on a spherical Earth.</summary>
public sealed class Route
{
    internal const double EarthRadiusMetres = 6_371_008.8;

    private readonly (Direction From, Direction To, Direction Left)[] legs;

    /// <exception cref="InvalidDataException">The waypoints do not make a route.</exception>
    public Route(IEnumerable<Waypoint> waypoints)
    {
        var kept = new List<Waypoint>();
        foreach (var (index, point) in waypoints.Index())
        {
            if (!(Math.Abs(point.LatitudeDegrees) <= 90 && Math.Abs(point.LongitudeDegrees) <= 180))
            {
                throw new InvalidDataException(Invariant($"Route waypoint {index + 1} ({point.LatitudeDegrees}, {point.LongitudeDegrees}) ")
                    + "is not on Earth. Give the latitude (-90 to 90), then the longitude (-180 to 180), in degrees.");
            }
            double metres = kept.Count == 0 ? 1 : Direction.Of(kept[^1]).RadiansTo(Direction.Of(point)) * EarthRadiusMetres;
            if (metres > Math.PI * EarthRadiusMetres - 1000)
                throw new InvalidDataException($"Route waypoint {index + 1} is opposite the one before it. Add a waypoint between them.");
            if (metres > 0.1)
                kept.Add(point);
        }
        if (kept.Count < 2)
            throw new InvalidDataException("A route needs two different waypoints. Add one, or leave the route out.");

        Waypoints = kept;
        Direction[] points = [.. kept.Select(Direction.Of)];
        legs = [.. points.Zip(points.Skip(1), (from, to) => (from, to, from.Cross(to).Unit()))];
    }

    /// <summary>Without immediate repeats.</summary>
    public IReadOnlyList<Waypoint> Waypoints { get; }

    /// <summary>Null when the sample has no position.</summary>
    public double? DeviationMetres(in FlightSample sample) =>
        sample is { LatitudeDegrees: { } latitude, LongitudeDegrees: { } longitude }
            ? DeviationMetres(new Waypoint(latitude, longitude))
            : null;

    /// <summary>The distance to the nearest point of the route, positive to the right of it. Allocates nothing.</summary>
    public double DeviationMetres(Waypoint position)
    {
        var here = Direction.Of(position);
        double nearest = double.PositiveInfinity;
        foreach (var (from, to, left) in legs)
        {
            double across = -Math.Asin(Math.Clamp(here.Dot(left), -1, 1));
            bool abeam = from.Cross(here).Dot(left) >= 0 && here.Cross(to).Dot(left) >= 0;
            double radians = abeam ? across : Math.CopySign(Math.Min(here.RadiansTo(from), here.RadiansTo(to)), across);
            nearest = Math.MinMagnitude(nearest, radians);
        }
        return nearest * EarthRadiusMetres;
    }

    /// <summary>From the Earth's centre. Single-precision vectors would blur positions by a metre.</summary>
    private readonly record struct Direction(double X, double Y, double Z)
    {
        private double Length => Math.Sqrt(Dot(this));

        public static Direction Of(Waypoint point)
        {
            var (sinLatitude, cosLatitude) = double.SinCosPi(point.LatitudeDegrees / 180);
            var (sinLongitude, cosLongitude) = double.SinCosPi(point.LongitudeDegrees / 180);
            return new(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
        }

        public double Dot(Direction other) => X * other.X + Y * other.Y + Z * other.Z;

        public Direction Cross(Direction other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

        public Direction Unit() => new(X / Length, Y / Length, Z / Length);

        public double RadiansTo(Direction other) => Math.Atan2(Cross(other).Length, Dot(other));
    }
}
