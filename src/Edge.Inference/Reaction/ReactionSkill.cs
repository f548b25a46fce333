using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Edge.Inference.Reaction;

/// <summary>How a model did on held-out trials, against always guessing the operator's median.</summary>
/// <param name="Trials">How many were held out.</param>
/// <param name="MaeMs">The model's mean absolute error.</param>
/// <param name="MedianBaselineMaeMs">That of the median of the training trials.</param>
/// <param name="Chance">The probability of beating the median this well by luck.</param>
public sealed record ReactionSkill(int Trials, double MaeMs, double MedianBaselineMaeMs, double Chance)
{
    public const double MaxErrorShare = 0.9, MaxChance = 0.01;

    private const int BlockTrials = 4, MinBlocks = 5;

    public bool IsSkilled => MaeMs <= MaxErrorShare * MedianBaselineMaeMs && Chance <= MaxChance;

    /// <summary>The figures, and for an unskilled model what it lacks.</summary>
    public string Describe() => $"mean error {MaeMs:0} ms against {MedianBaselineMaeMs:0} ms for the median, on {Trials} held-out trials" + (
        IsSkilled ? ""
        : MaeMs > MaxErrorShare * MedianBaselineMaeMs ? $"; it must be {100 * (1 - MaxErrorShare):0}% lower"
        : $"; too few to rule out luck (p = {Chance:0.000})");

    /// <summary>A one-sided paired t-test. Neighbouring trials are alike, so it counts blocks of four.</summary>
    internal static ReactionSkill Of(IReadOnlyList<double> errors, IReadOnlyList<double> medianErrors)
    {
        double[] gains = [.. medianErrors.Zip(errors, (a, b) => a - b).Chunk(BlockTrials).Where(block => block.Length == BlockTrials)
            .Select(Enumerable.Average)];
        double t = gains.Length < MinBlocks ? double.NaN : gains.Mean() / (gains.StandardDeviation() / Math.Sqrt(gains.Length));
        return new(errors.Count, errors.Average(), medianErrors.Average(), double.IsNaN(t) ? 1 : StudentT.CDF(0, 1, gains.Length - 1, -t));
    }
}
