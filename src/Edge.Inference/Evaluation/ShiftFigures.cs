using Edge.Inference.Scoring;
using MathNet.Numerics.Statistics;

namespace Edge.Inference.Evaluation;

/// <summary>How the watch did over whole shifts. Intervals are by person when there are enough people, and by block otherwise.</summary>
internal sealed class ShiftFigures
{
    /// <summary>A shift with fewer events than this has no share of its own worth averaging.</summary>
    public const int EventsOfBusyShift = 10;

    private const int FatigueSamplesPerTrial = 300 / ShiftBlock.FatigueEverySeconds;

    private readonly ShiftBlock[][] _units;

    public ShiftFigures(IReadOnlyList<WatchedShift> shifts)
    {
        Shifts = shifts;
        ShiftBlock[] blocks = [.. shifts.SelectMany(ShiftBlock.Of)];
        ShiftBlock[][] people = [.. blocks.GroupBy(block => block.Shift.Person, StringComparer.OrdinalIgnoreCase).Select(own => own.ToArray())];
        IsByPeople = people.Length >= Interval.LeastUnits;
        _units = IsByPeople ? people : [.. blocks.Chunk(1)];
        Events = blocks.Sum(block => block.Events.Length);
        Seconds = blocks.Sum(block => block.Seconds);
        ClearSeconds = blocks.Sum(block => block.ClearSeconds);
        Calls = blocks.Sum(block => block.Calls);
    }

    public IReadOnlyList<WatchedShift> Shifts { get; }

    public bool IsByPeople { get; }

    public int Events { get; }

    public int Seconds { get; }

    public int ClearSeconds { get; }

    public int Calls { get; }

    public Estimate CalledFirst() => Estimate.Share(Sums(block => block.CalledFirst, block => block.Events.Length));

    /// <summary>What <see cref="CalledFirst"/> would be if each shift's events fell at random times.</summary>
    public Estimate ByChance() =>
        MeanOverShifts(block => block.JustCalledSeconds, block => block.SecondsAfterWarmUp, shift => shift.Events.Length, WatchedShift.LeadSeconds);

    /// <summary>With each busy shift counting alike, so that one person who reports often does not decide it.</summary>
    public Estimate CalledFirstByShift() => MeanOverShifts(block => block.CalledFirst, block => block.Events.Length, OneIfBusy, perTrial: 1);

    public Estimate ByChanceByShift() =>
        MeanOverShifts(block => block.JustCalledSeconds, block => block.SecondsAfterWarmUp, OneIfBusy, WatchedShift.LeadSeconds);

    public Estimate CalledAtAll() => Estimate.Share(Sums(block => block.Delays.Length, block => block.Events.Length));

    public Estimate MedianDelaySeconds() => Median(block => block.Delays);

    public Estimate Sounded() => Estimate.Share(Sums(block => block.SoundDelays.Length, block => block.Events.Length));

    public Estimate MedianSoundDelaySeconds() => Median(block => block.SoundDelays);

    public Estimate CallsPerHour() => Estimate.PerHour(Sums(block => block.Calls, block => block.Seconds));

    public Estimate CallsPerClearHour() => Estimate.PerHour(Sums(block => block.ClearCalls, block => block.ClearSeconds));

    public Estimate GreenWhenClear() => Estimate.Share(Sums(block => block.GreenClearSeconds, block => block.ClearSeconds), Estimate.SecondsPerTrial);

    public Estimate TiredWhenDrowsy() => Tired(block => block.DrowsyFatigue);

    public Estimate TiredWhenClear() => Tired(block => block.ClearFatigue);

    /// <summary>The chance that the fatigue score is higher at a drowsy time than at a clear one.</summary>
    public Estimate FatigueAuc() => Estimate.Of(_units, units =>
        AreaUnderCurve(Scores(units, block => block.DrowsyFatigue), Scores(units, block => block.ClearFatigue)));

    public IReadOnlyList<ThresholdPoint> Sweep() => ThresholdSweep.Over(
        _units,
        (unit, threshold) => (unit.Sum(block => block.MissesAt(threshold)), unit.Sum(block => block.Events.Length)),
        (unit, threshold) => (unit.Sum(block => block.ClearCallsAt(threshold)), unit.Sum(block => block.ClearSeconds)));

    /// <summary>Both ascending. A tie counts for half.</summary>
    private static double? AreaUnderCurve(double[] high, double[] low)
    {
        double wins = 0;
        int below = 0, notAbove = 0;
        foreach (double score in high)
        {
            while (below < low.Length && low[below] < score)
                below++;
            while (notAbove < low.Length && low[notAbove] <= score)
                notAbove++;
            wins += (below + notAbove) / 2.0;
        }
        return high.Length == 0 || low.Length == 0 ? null : wins / high.Length / low.Length;
    }

    // Rounded as in the state message, so that the same figure can be worked out from the output of `score`.
    private static double[] Scores(IReadOnlyList<ShiftBlock[]> units, Func<ShiftBlock, FatigueReading[]> readings)
    {
        double[] scores = [.. units.SelectMany(unit => unit).SelectMany(readings).Select(reading => Math.Round(reading.Score, 3))];
        Array.Sort(scores);
        return scores;
    }

    private static double OneIfBusy(WatchedShift shift) => shift.Events.Length >= EventsOfBusyShift ? 1 : 0;

    private IEnumerable<(double, double)> Sums(Func<ShiftBlock, double> part, Func<ShiftBlock, double> whole) =>
        _units.Select(unit => (unit.Sum(part), unit.Sum(whole)));

    /// <summary>The weighted mean of each shift's own share. Blocks are scaled so that their shift adds up to its weight, in the same total.</summary>
    private Estimate MeanOverShifts(Func<ShiftBlock, double> part, Func<ShiftBlock, double> whole, Func<WatchedShift, double> weight, double perTrial)
    {
        Dictionary<WatchedShift, double> wholes = _units.SelectMany(unit => unit).Where(block => weight(block.Shift) > 0 && whole(block) > 0)
            .GroupBy(block => block.Shift).ToDictionary(shift => shift.Key, shift => shift.Sum(whole));
        double perWeight = wholes.Values.Sum() / wholes.Keys.Sum(weight);
        double Scale(ShiftBlock block) => wholes.TryGetValue(block.Shift, out double own) ? perWeight * weight(block.Shift) / own : 0;
        return Estimate.Share(Sums(block => Scale(block) * part(block), block => Scale(block) * whole(block)), perTrial);
    }

    private Estimate Median(Func<ShiftBlock, double[]> values) => Estimate.Of(
        [.. _units.Select(unit => unit.SelectMany(values).ToArray()).Where(own => own.Length > 0)],
        (IReadOnlyList<double[]> units) => units.Count == 0 ? null : units.SelectMany(own => own).Median());

    private Estimate Tired(Func<ShiftBlock, FatigueReading[]> readings) => Estimate.Share(
        Sums(block => readings(block).Count(reading => reading.Level == FatigueLevel.Tired), block => readings(block).Length), FatigueSamplesPerTrial);
}
