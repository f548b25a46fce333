using System.Numerics.Tensors;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;

namespace Edge.Inference.Drowsiness;

/// <summary>How a model did on rated signal.</summary>
/// <param name="Seconds">The confusion matrix of single epochs: a row for each true level, a column for each estimate.</param>
/// <param name="Blocks">Ten-second blocks, as KSS 7-9 against 1-6, which is the question that a warning rests on.</param>
/// <param name="AllSeconds">Usable or not.</param>
public sealed record LevelScores(int[][] Seconds, Confusion Blocks, int AllSeconds)
{
    public Skill Skill => new(Blocks);

    /// <summary>Mean recall over the levels that occur; null unless two do.</summary>
    public double? BalancedAccuracy =>
        Seconds.Select((row, level) => (double)row[level] / row.Sum()).Where(double.IsFinite).ToArray() is [_, _, ..] recalls ? recalls.Average() : null;

    public double? Coverage => AllSeconds == 0 ? null : (double)Seconds.Sum(row => row.Sum()) / AllSeconds;

    public static LevelScores Of(DrowsinessModel model, RatedSet set)
    {
        var estimator = new DrowsinessEstimator(model);
        int[][] seconds = [.. Enumerable.Range(0, model.Classes).Select(_ => new int[model.Classes])];
        Confusion blocks = default;
        foreach (RatedStretch stretch in set.Stretches)
        {
            DrowsinessEstimate?[] estimates = [.. stretch.Epochs.Select(estimator.Estimate)];
            foreach (DrowsinessEstimate estimate in estimates.OfType<DrowsinessEstimate>())
                seconds[stretch.Level][estimate.Level]++;
            blocks += Confusion.Sum(HeldOutBlocks.Blocks(stretch).Select(block => Confusion.Of(
                stretch.Level >= Kss.LevelOf(Kss.LowestDrowsy, model.Classes), block.Average(i => estimates[i]?.FromSeven) > 0.5)));
        }
        return new(seconds, blocks, set.Stretches.Sum(stretch => stretch.Epochs.Count));
    }

    public static LevelScores Sum(IEnumerable<LevelScores> parts) => parts.Aggregate((a, b) => new(
        [.. a.Seconds.Zip(b.Seconds, Add)], a.Blocks + b.Blocks, a.AllSeconds + b.AllSeconds));

    private static int[] Add(int[] a, int[] b)
    {
        int[] sum = new int[a.Length];
        TensorPrimitives.Add<int>(a, b, sum);
        return sum;
    }
}
