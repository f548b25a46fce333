using MathNet.Numerics.Distributions;

namespace Edge.Network.History.Figures;

/// <summary>An estimate with its 95% interval.</summary>
internal sealed record Interval(double Value, double Low, double High)
{
    private const double Tail = 0.025;
    private const double NormalQuantile = 1.959964;

    // Beyond this the gamma quantile's root finder is slow, and the Wilson-Hilferty cube is good to six figures.
    private const double LargestExactShape = 200;

    /// <summary>
    /// Events an hour, or null with no time. It is Garwood's exact Poisson interval, widened by Pearson's dispersion
    /// between the shifts, because calls come in bunches: one bad night is not fifty independent events.
    /// </summary>
    public static Interval? OfRate(IEnumerable<(long Events, double Hours)> shifts)
    {
        (long Events, double Hours)[] timed = [.. shifts.Where(shift => shift.Hours > 0)];
        if (timed.Length == 0)
            return null;
        double events = timed.Sum(shift => shift.Events);
        double hours = timed.Sum(shift => shift.Hours);
        double rate = events / hours;
        double dispersion = 1;
        if (timed.Length > 1 && rate > 0)
        {
            double chiSquare = timed.Sum(shift => Math.Pow(shift.Events - rate * shift.Hours, 2) / (rate * shift.Hours));
            dispersion = Math.Max(1, chiSquare / (timed.Length - 1));
        }

        double independent = events / dispersion;
        double low = events == 0 ? 0 : GammaQuantile(independent, Tail, -NormalQuantile);
        double high = GammaQuantile(independent + 1, 1 - Tail, NormalQuantile);
        return new(rate, low * dispersion / hours, high * dispersion / hours);
    }

    /// <summary>Wilson's score interval, or null with no trials.</summary>
    public static Interval? OfShare(long successes, long trials)
    {
        if (trials <= 0)
            return null;
        const double ZSquared = NormalQuantile * NormalQuantile;
        double share = (double)successes / trials;
        double centre = (successes + ZSquared / 2) / (trials + ZSquared);
        double margin = NormalQuantile * Math.Sqrt(trials * share * (1 - share) + ZSquared / 4) / (trials + ZSquared);
        return new(share, Math.Max(0, centre - margin), Math.Min(1, centre + margin));
    }

    private static double GammaQuantile(double shape, double probability, double normalQuantile) => shape <= LargestExactShape
        ? Gamma.InvCDF(shape, rate: 1, probability)
        : shape * Math.Pow(1 - 1 / (9 * shape) + normalQuantile / (3 * Math.Sqrt(shape)), 3);
}
