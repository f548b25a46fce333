namespace Edge.Inference.Labels;

/// <summary>The aircraft at one moment. Points may come at any rate and with holes, and null means that the link did not say.</summary>
public readonly record struct FlightPoint(
    double Seconds, double? AltitudeMetres, double? SpeedMetresPerSecond,
    double? HeadingDegrees = null, bool? OnGround = null, bool? Autopilot = null);

/// <summary>A flight at one value a second, so that the link's rate does not change its labels.</summary>
internal sealed class FlightTrack
{
    private const double LongestSeconds = 31 * 86_400;
    private const int LongestBridgedHole = 2;
    private const double StandstillMetresPerSecond = 0.5, GroundBandMetres = 3;

    /// <summary>Takes at least one point, in time order.</summary>
    public FlightTrack(FlightPoint[] points, bool autopilotWhenUnknown)
    {
        StartSeconds = Math.Floor(points[0].Seconds);
        double seconds = Math.Floor(points[^1].Seconds) - StartSeconds + 1;
        if (seconds > LongestSeconds)
            throw new InvalidDataException("The flight spans more than 31 days. Check that its times are in seconds, or split it.");

        int length = (int)seconds;
        Altitude = Average(points, length, point => point.AltitudeMetres);
        Speed = Average(points, length, point => point.SpeedMetresPerSecond);
        double? unwrapped = null;
        Heading = Average(points, length, point => point.HeadingDegrees is { } degrees && double.IsFinite(degrees)
            ? unwrapped = unwrapped + Math.IEEERemainder(degrees - unwrapped ?? 0, 360) ?? degrees
            : null);

        // A mode lasts until another is heard.
        bool autopilot = autopilotWhenUnknown;
        double[] automatic = Average(points, length, point => (autopilot = point.Autopilot ?? autopilot) ? 1 : 0);
        double[] grounded = Average(points, length, point => point.OnGround is { } onGround ? onGround ? 1 : 0 : null);
        bool[] nearStandstill = NearStandstill(grounded);

        Excluded = new SpanKind?[length];
        for (int i = 0; i < length; i++)
        {
            Excluded[i] = grounded[i] > 0 || nearStandstill[i] ? SpanKind.OnGround
                : double.IsNaN(Altitude[i] + Speed[i]) ? SpanKind.NoData
                : automatic[i] > 0 ? SpanKind.Autopilot
                : null;
        }
    }

    public double StartSeconds { get; }

    /// <summary>Metres, with NaN for a hole.</summary>
    public double[] Altitude { get; }

    /// <summary>Metres a second, with NaN for a hole.</summary>
    public double[] Speed { get; }

    /// <summary>Degrees that run on past north without wrapping, with NaN for a hole.</summary>
    public double[] Heading { get; }

    /// <summary>Why each second says nothing about the operator, or null when they were flying.</summary>
    public SpanKind?[] Excluded { get; }

    private double[] Average(FlightPoint[] points, int length, Func<FlightPoint, double?> pick)
    {
        double[] means = new double[length];
        int[] counts = new int[length];
        foreach (FlightPoint point in points)
        {
            if (pick(point) is not { } value || !double.IsFinite(value))
                continue;
            int second = (int)(Math.Floor(point.Seconds) - StartSeconds);
            means[second] += (value - means[second]) / ++counts[second];
        }

        // A link that sends once a second misses a second now and then, through jitter alone.
        foreach (var (start, end, _) in Series.Runs(counts).Where(run => run.Value == 0))
        {
            bool bridged = start > 0 && end < length && end - start <= LongestBridgedHole;
            for (int i = start; i < end; i++)
                means[i] = bridged ? double.Lerp(means[start - 1], means[end], (i - start + 1.0) / (end - start + 1)) : double.NaN;
        }
        return means;
    }

    /// <summary>Where the link does not say, the ground is a standstill and the taxiing at that level before and after it.</summary>
    private bool[] NearStandstill(double[] grounded)
    {
        bool[] near = new bool[grounded.Length];
        foreach (bool forwards in new[] { true, false })
        {
            double level = double.NaN;
            for (int step = 0; step < near.Length; step++)
            {
                int i = forwards ? step : near.Length - 1 - step;
                if (!double.IsNaN(grounded[i]) || Math.Abs(Altitude[i] - level) > GroundBandMetres)
                    level = double.NaN;
                if (double.IsNaN(grounded[i]) && Speed[i] < StandstillMetresPerSecond)
                    level = Altitude[i];
                near[i] |= !double.IsNaN(level + Altitude[i]);
            }
        }
        return near;
    }
}
