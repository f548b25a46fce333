namespace Edge.Inference.Evaluation;

/// <summary>What one threshold would have cost: the share of lapses missed, and the calls an hour on people who were well.</summary>
internal sealed record ThresholdPoint(double Threshold, Estimate Missed, Estimate CallsPerHour);

/// <summary>
/// Misses against calls for the detector's probability alone, with no other evidence and nothing learned from answers. It calls
/// whenever the probability is at or over the threshold, but at most once a minute.
/// </summary>
internal static class ThresholdSweep
{
    private const int RestSeconds = 60;
    private static readonly double[] Thresholds = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99];

    /// <param name="units">People or blocks.</param>
    /// <param name="misses">A unit's missed lapses at a threshold, and all its lapses.</param>
    /// <param name="calls">Its calls at a threshold while the operator was well, and the seconds of that.</param>
    public static IReadOnlyList<ThresholdPoint> Over<T>(
        IReadOnlyList<T> units, Func<T, double, (double, double)> misses, Func<T, double, (double, double)> calls) =>
    [
        .. Thresholds.Select(threshold => new ThresholdPoint(
            threshold, Estimate.Share(units.Select(unit => misses(unit, threshold))), Estimate.PerHour(units.Select(unit => calls(unit, threshold))))),
    ];

    public static bool Reaches(IEnumerable<WatchedSecond> seconds, double threshold) => seconds.Any(second => second.Verdict.Probability >= threshold);

    public static IEnumerable<int> Calls(IReadOnlyList<WatchedSecond> seconds, double threshold)
    {
        for (int t = 0; t < seconds.Count; t++)
        {
            if (seconds[t].Verdict.Probability >= threshold)
            {
                yield return t;
                t += RestSeconds - 1;
            }
        }
    }
}
