using Edge.Dsp.Frames;
using Edge.Inference.Learning;
using Edge.Inference.Scoring;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Edge.Inference.Models;

/// <summary>Where a model calls, chosen on held-out blocks for how often it will call an attentive operator.</summary>
/// <param name="LogOdds">The threshold.</param>
/// <param name="CallsAnHour">The estimate for attentive signal like that of training, before any learning from answers.</param>
/// <param name="CaughtShare">The share of held-out inattentive blocks that reach the threshold.</param>
/// <param name="AttentiveMinutes">How much held-out attentive signal the estimate rests on.</param>
internal sealed record CallThreshold(float LogOdds, float CallsAnHour, float CaughtShare, float AttentiveMinutes)
{
    /// <summary>Half of the station's four. The other evidence needs the rest.</summary>
    public const float BudgetCallsAnHour = 2;

    private const string ParameterName = "calls";
    private const double BlockSeconds = VerdictWindow.Frames / Frame.RateHz;

    // A window that slides has about two independent chances in the length of one block.
    private const double ChancesAnHour = 2 * 3600 / BlockSeconds;

    // It never calls below the probability at which a model with no threshold of its own does.
    private static readonly double LowestLogOdds = SpecialFunctions.Logit(0.6);

    public bool IsOverBudget => CallsAnHour >= 2 * BudgetCallsAnHour;

    public bool CatchesLittle => CaughtShare < 0.2f;

    /// <summary>Null for a model that was trained without one.</summary>
    /// <exception cref="InvalidDataException">The model's own is damaged.</exception>
    public static CallThreshold? Of(Model model)
    {
        if (!model.Parameters.ContainsKey(ParameterName))
            return null;
        float[] saved = new Parameters(model.Parameters).Get(ParameterName, 4);
        return new(saved[0], saved[1], saved[2], saved[3]);
    }

    /// <summary>A few minutes cannot show a rate of two an hour, so the attentive blocks are taken to have a normal tail.</summary>
    public static CallThreshold Choose(IReadOnlyList<(bool Inattentive, double LogOdds)> blocks)
    {
        double[] attentive = [.. blocks.Where(block => !block.Inattentive).Select(block => block.LogOdds)];
        double[] inattentive = [.. blocks.Where(block => block.Inattentive).Select(block => block.LogOdds)];
        double mean = attentive.Mean();
        double deviation = attentive.Length > 1 ? Math.Max(attentive.StandardDeviation(), 1e-3) : 1;
        double forBudget = Normal.InvCDF(mean, deviation, 1 - BudgetCallsAnHour / ChancesAnHour);

        // The tail is a guess. It may not cost half of the lapses, where those all lie above every attentive block.
        double typicalLapse = inattentive.Median();
        double highestUseful = typicalLapse > attentive.Max() ? typicalLapse : double.PositiveInfinity;
        double threshold = Math.Max(LowestLogOdds, Math.Min(forBudget, highestUseful));
        return new(
            (float)threshold,
            (float)(ChancesAnHour * (1 - Normal.CDF(mean, deviation, threshold))),
            (float)inattentive.Average(logOdds => logOdds >= threshold ? 1 : 0),
            (float)(attentive.Length * BlockSeconds / 60));
    }

    public void Save(Parameters to) => to.Set(ParameterName, LogOdds, CallsAnHour, CaughtShare, AttentiveMinutes);

    public string Describe()
    {
        string rate = CallsAnHour switch
        {
            < 0.75f => "less than once an hour",
            < 1.5f => "about once an hour",
            _ => $"about {CallsAnHour:0} times an hour",
        };
        return $"it should call an attentive operator {rate}, and catch {CaughtShare * 100:0}% of inattention like that in training " +
            $"(judged on {AttentiveMinutes:0.0} minutes of attention; another day may differ)";
    }
}
