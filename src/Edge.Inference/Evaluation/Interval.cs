using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Edge.Inference.Evaluation;

/// <summary>A 95% confidence interval.</summary>
internal readonly record struct Interval(double Low, double High)
{
    /// <summary>With fewer people or blocks than this, resampling alone gives far too narrow an interval.</summary>
    public const int LeastUnits = 5;

    private const double Tail = 0.025, NormalQuantile = 1.959964;
    private const int Resamples = 1000;

    /// <summary>For a share of independent trials, by Wilson's score method.</summary>
    public static Interval OfShare(double share, double trials)
    {
        double spread = NormalQuantile * NormalQuantile / trials;
        double centre = (share + spread / 2) / (1 + spread);
        double reach = Math.Sqrt(spread * share * (1 - share) + spread * spread / 4) / (1 + spread);
        return new(Math.Max(0, centre - reach), Math.Min(1, centre + reach));
    }

    /// <summary>For the rate of independent events, by the exact Poisson method. It has a width even when there were none.</summary>
    public static Interval OfRate(double count, double exposure) =>
        new(count == 0 ? 0 : Gamma.InvCDF(count, 1, Tail) / exposure, Gamma.InvCDF(count + 1, 1, 1 - Tail) / exposure);

    /// <summary>The percentile bootstrap over people or blocks. Its seed is fixed, so the same input gives the same report.</summary>
    public static Interval? ByResampling<T>(IReadOnlyList<T> units, Func<IReadOnlyList<T>, double?> statistic)
    {
        if (units.Count < 2)
            return null;
        var random = new Random(1);
        T[] all = [.. units];
        double[] values = [.. Enumerable.Range(0, Resamples).Select(_ => statistic(random.GetItems(all, all.Length))).OfType<double>()];
        return values.Length == 0 ? null : new(values.Quantile(Tail), values.Quantile(1 - Tail));
    }

    /// <summary>The least interval that holds both.</summary>
    public Interval Covering(Interval? other) => other is { } known ? new(Math.Min(Low, known.Low), Math.Max(High, known.High)) : this;
}
