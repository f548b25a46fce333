namespace Edge.Inference.Evaluation;

/// <summary>A labelled stretch, as it was watched, with its counts in blocks of <see cref="StretchFigures.BlockSeconds"/>.</summary>
internal sealed record WatchedStretch(bool Inattentive, WatchLog Log, IReadOnlyList<Measures> Blocks);

/// <summary>The rates of labelled stretches with their intervals: by operator when there are enough of them, and by block otherwise.</summary>
internal sealed class StretchFigures
{
    public const int BlockSeconds = 30;

    public StretchFigures(IReadOnlyList<IReadOnlyList<WatchedStretch>> byOperator)
    {
        IsByPeople = byOperator.Count >= Interval.LeastUnits;
        Measures[][] blocks = [.. byOperator.Select(stretches => stretches.SelectMany(stretch => stretch.Blocks).ToArray())];
        Measures[] units = IsByPeople ? [.. blocks.Select(Measures.Sum)] : [.. blocks.SelectMany(own => own)];
        Estimate Share(Func<Confusion, (double, double)> count) => Estimate.Share(units.Select(unit => count(unit.Seconds)), Estimate.SecondsPerTrial);

        BalancedAccuracy = Estimate.BalancedAccuracy(blocks.Select(own => own.Select(block => block.Seconds).ToArray()), Estimate.SecondsPerTrial);
        Accuracy = Share(c => (c.TruePositives + c.TrueNegatives, c.Total));
        Precision = Share(c => (c.TruePositives, c.TruePositives + c.FalsePositives));
        Recall = Share(c => (c.TruePositives, c.TruePositives + c.FalseNegatives));
        Coverage = Estimate.Share(units.Select(unit => ((double)unit.Seconds.Total, (double)unit.SecondsAfterWarmUp)), Estimate.SecondsPerTrial);
        FalseAlarmsPerHour = Estimate.PerHour(units.Select(unit => ((double)unit.FalseAlarms, (double)unit.AttentiveSeconds)));

        IReadOnlyList<IReadOnlyList<WatchedStretch>> groups = IsByPeople ? byOperator : [.. byOperator.SelectMany(own => own).Chunk(1)];
        Caught = Estimate.Share(groups.Select(group => Lapses(group, lapse => lapse.Log.Sounds.Any())));
        Sweep = ThresholdSweep.Over(groups, (group, threshold) => Lapses(group, lapse => !ThresholdSweep.Reaches(lapse.Log.Seconds, threshold)), NeedlessCalls);
    }

    public bool IsByPeople { get; }

    public Estimate BalancedAccuracy { get; }

    public Estimate Accuracy { get; }

    public Estimate Precision { get; }

    public Estimate Recall { get; }

    public Estimate Coverage { get; }

    public Estimate FalseAlarmsPerHour { get; }

    /// <summary>The share of inattentive stretches that reached caution.</summary>
    public Estimate Caught { get; }

    public IReadOnlyList<ThresholdPoint> Sweep { get; }

    private static (double, double) Lapses(IReadOnlyList<WatchedStretch> group, Func<WatchedStretch, bool> counts) =>
        (group.Count(stretch => stretch.Inattentive && counts(stretch)), group.Count(stretch => stretch.Inattentive));

    private static (double, double) NeedlessCalls(IReadOnlyList<WatchedStretch> group, double threshold)
    {
        List<WatchedSecond>[] attentive = [.. group.Where(stretch => !stretch.Inattentive).Select(stretch => stretch.Log.Seconds)];
        return (attentive.Sum(seconds => ThresholdSweep.Calls(seconds, threshold).Count()),
            attentive.Sum(seconds => Math.Max(0, seconds.Count - StretchTrial.WarmUpSeconds)));
    }
}
