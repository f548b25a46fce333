using MathNet.Numerics.Statistics;

namespace Edge.Inference.Reaction;

/// <summary>The mean, standard deviation and maximum of absolute error on held-out trials.</summary>
public sealed record ErrorSummary(double MeanMs, double SpreadMs, double MaxMs)
{
    internal static ErrorSummary Of(IReadOnlyList<double> errors) => new(errors.Average(), errors.PopulationStandardDeviation(), errors.Max());
}

/// <summary>One operator's held-out results.</summary>
/// <param name="Skill">Of the method that the search chose, which never saw the held-out trials.</param>
/// <param name="Chosen">That method; over several folds, the one chosen most.</param>
/// <param name="Methods">Each method at its own best setting.</param>
/// <param name="Shuffled">The SVR, trained on shuffled times.</param>
/// <param name="Median">The median of the training trials.</param>
/// <param name="Features">How often LASSO, LASSO-LARS or the SVR's ranking kept each feature, most often first.</param>
public sealed record ReactionEvaluation(
    ReactionSkill Skill,
    ReactionMethod Chosen,
    IReadOnlyDictionary<ReactionMethod, ErrorSummary> Methods,
    ErrorSummary Shuffled,
    ErrorSummary Median,
    IReadOnlyList<(int Feature, int Times)> Features);
