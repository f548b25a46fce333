using Edge.Inference.Learning;
using MathNet.Numerics.Statistics;

namespace Edge.Inference.Reaction.Regressors;

/// <summary>
/// Standardises features, and the logarithm of reaction time: its long tail would otherwise drag a squared-error fit
/// away from the median that absolute error rewards.
/// </summary>
internal sealed record TrialScaling(Standardiser Features, float MedianMs, float LogSpread, float FastestMs, float SlowestMs)
{
    private const double MinGoodShare = 0.6;
    private const float Limit = 4;

    public static TrialScaling Fit(ReactionTrial[] trials)
    {
        ReactionTrial[] sorted = [.. trials.OrderBy(trial => trial.Milliseconds)];
        var features = Standardiser.Fit(new Examples(sorted.Select((trial, rank) => (trial.Features, rank * 2 >= sorted.Length))));
        for (int j = 0; j < features.Gain.Length; j++)
        {
            if (trials.Count(trial => !float.IsNaN(trial.Features[j])) < MinGoodShare * trials.Length)
                features.Gain[j] = 0;
        }
        double spread = Math.Max(1e-3, trials.Select(trial => Math.Log(trial.Milliseconds)).PopulationStandardDeviation());
        return new(features, (float)trials.Select(trial => trial.Milliseconds).Median(), (float)spread, (float)sorted[0].Milliseconds,
            (float)sorted[^1].Milliseconds);
    }

    public static TrialScaling Load(Parameters from, int width) =>
        from.GetPositive("times", 4) is [var median, var spread, var fastest, var slowest] && fastest <= slowest
            ? new(Standardiser.Load(from, "features", width), median, spread, fastest, slowest)
            : throw new InvalidDataException("its parameter 'times' is out of order.");

    public void Save(Parameters to)
    {
        Features.Save(to, "features");
        to.Set("times", MedianMs, LogSpread, FastestMs, SlowestMs);
    }

    /// <summary>A bad channel is put at its mean, where it says nothing.</summary>
    public float[] Row(ReadOnlySpan<float> features, float[] row)
    {
        Features.Apply(features, row);
        for (int j = 0; j < row.Length; j++)
            row[j] = float.IsNaN(row[j]) ? 0 : Math.Clamp(row[j], -Limit, Limit);
        return row;
    }

    public double Target(double milliseconds) => Math.Log(milliseconds / MedianMs) / LogSpread;

    /// <summary>Never outside the times that were trained on.</summary>
    public float Milliseconds(float target) => Math.Clamp(MedianMs * MathF.Exp(target * LogSpread), FastestMs, SlowestMs);
}
