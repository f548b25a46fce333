namespace Edge.Inference.Evaluation;

/// <summary>
/// A figure with its interval. Resampling people or blocks shows how they differ, but has no width when they all agree, as a few may by
/// luck. So the interval of a rate or share also covers what the bare counts allow. Both are null when there was nothing to count.
/// </summary>
internal readonly record struct Estimate(double? Value, Interval? Bounds)
{
    /// <summary>Neighbouring verdicts share most of their signal, so this many seconds count as one trial.</summary>
    public const int SecondsPerTrial = 10;

    private const double SecondsPerHour = 3600;

    /// <summary>Pooled over the units. <paramref name="perTrial"/> of the whole make one independent trial.</summary>
    public static Estimate Share(IEnumerable<(double Part, double Whole)> units, double perTrial = 1)
    {
        (double Part, double Whole)[] counted = [.. units.Where(unit => unit.Whole > 0)];
        return Ratio(counted) is { } share
            ? new(share, Interval.OfShare(share, counted.Sum(unit => unit.Whole) / perTrial).Covering(Interval.ByResampling(counted, Ratio)))
            : default;
    }

    public static Estimate PerHour(IEnumerable<(double Count, double Seconds)> units)
    {
        (double Count, double Hours)[] counted = [.. units.Where(unit => unit.Seconds > 0).Select(unit => (unit.Count, unit.Seconds / SecondsPerHour))];
        return Ratio(counted) is { } rate
            ? new(rate, Interval.OfRate(counted.Sum(unit => unit.Count), counted.Sum(unit => unit.Hours)).Covering(Interval.ByResampling(counted, Ratio)))
            : default;
    }

    /// <summary>A figure that is no ratio of counts. It has an interval only when there are enough units to resample.</summary>
    public static Estimate Of<T>(IReadOnlyList<T> units, Func<IReadOnlyList<T>, double?> statistic) =>
        statistic(units) is { } value ? new(value, units.Count < Interval.LeastUnits ? null : Interval.ByResampling(units, statistic)) : default;

    /// <summary>The mean of each operator's balanced accuracy. They are resampled, and where they are few, so are their blocks.</summary>
    public static Estimate BalancedAccuracy(IEnumerable<IReadOnlyList<Confusion>> blocksByOperator, double perTrial)
    {
        IReadOnlyList<Confusion>[] operators = [.. blocksByOperator.Where(blocks => Confusion.Sum(blocks).BalancedAccuracy is not null)];
        if (operators.Length == 0)
            return default;
        Confusion[] totals = [.. operators.Select(Confusion.Sum)];
        (int Operator, Confusion Counts)[] blocks = [.. operators.SelectMany((own, i) => own.Select(block => (i, block)))];
        Interval? byBlock = totals.Length >= Interval.LeastUnits ? null : Interval.ByResampling(
            blocks, picked => MeanBalanced([.. picked.GroupBy(block => block.Operator, block => block.Counts).Select(Confusion.Sum)]));

        // It is the mean of two shares, and is as sure as one share of this many trials.
        (int hits, int misses, int falseAlarms, int rejections) = Confusion.Sum(totals);
        double trials = 4 / (perTrial / (hits + misses) + perTrial / (falseAlarms + rejections));
        double mean = MeanBalanced(totals)!.Value;
        return new(mean, Interval.OfShare(mean, trials).Covering(byBlock).Covering(Interval.ByResampling(totals, MeanBalanced)));
    }

    private static double? MeanBalanced(IReadOnlyList<Confusion> operators) => operators.Average(counts => counts.BalancedAccuracy);

    private static double? Ratio(IReadOnlyList<(double Part, double Whole)> units) =>
        units.Count == 0 ? null : units.Sum(unit => unit.Part) / units.Sum(unit => unit.Whole);
}
