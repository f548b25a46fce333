using MathNet.Numerics.Statistics;

namespace Edge.Inference.Evaluation;

/// <summary>What happened on some labelled stretches. Measures of several stretches add up.</summary>
/// <param name="Seconds">One count for each second with a verdict.</param>
/// <param name="SecondsAfterWarmUp">All seconds, less the first ten of each stretch.</param>
/// <param name="AttentiveSeconds">The part of those that was labelled attentive.</param>
/// <param name="FalseAlarms">Times that the ladder reached caution in an attentive stretch.</param>
/// <param name="DelaysSeconds">For each inattentive stretch, the time from its start to caution; null if it never came.</param>
public sealed record Measures(Confusion Seconds, int SecondsAfterWarmUp, int AttentiveSeconds, int FalseAlarms, IReadOnlyList<int?> DelaysSeconds)
{
    public double? Coverage => SecondsAfterWarmUp == 0 ? null : (double)Seconds.Total / SecondsAfterWarmUp;

    public double? FalseAlarmsPerHour => AttentiveSeconds == 0 ? null : FalseAlarms * 3600.0 / AttentiveSeconds;

    public int MissedLapses => DelaysSeconds.Count(delay => delay is null);

    /// <summary>Over the lapses that were caught.</summary>
    public double? MedianDelaySeconds => MedianOf(DelaysSeconds);

    /// <summary>The same delays for lapses that begin while the operator is being watched (see <see cref="OnsetTrial"/>).</summary>
    public IReadOnlyList<int?> OnsetDelaysSeconds { get; init; } = [];

    public double? MedianOnsetDelaySeconds => MedianOf(OnsetDelaysSeconds);

    public static Measures Sum(IReadOnlyCollection<Measures> parts) => new(
        Confusion.Sum(parts.Select(part => part.Seconds)),
        parts.Sum(part => part.SecondsAfterWarmUp),
        parts.Sum(part => part.AttentiveSeconds),
        parts.Sum(part => part.FalseAlarms),
        [.. parts.SelectMany(part => part.DelaysSeconds)])
    {
        OnsetDelaysSeconds = [.. parts.SelectMany(part => part.OnsetDelaysSeconds)],
    };

    private static double? MedianOf(IReadOnlyList<int?> delays) => delays.All(delay => delay is null) ? null : delays.Select(delay => (double?)delay).Median();
}
