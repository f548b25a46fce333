using Edge.Inference.Evaluation;

namespace Edge.Inference.Models;

/// <summary>How a model did on blocks that it was not fitted to. The counts are of blocks, which do not overlap.</summary>
public sealed record Skill(Confusion Blocks)
{
    public const double MinBalancedAccuracy = 0.70, MaxChance = 0.05;

    public double BalancedAccuracy => Blocks.BalancedAccuracy ?? 0.5;

    /// <summary>The probability of doing this well by luck.</summary>
    public double Chance => Blocks.FisherPValue;

    public bool IsSkilled => BalancedAccuracy >= MinBalancedAccuracy && Chance <= MaxChance;

    /// <summary>The figures, and for an unskilled model what it lacks.</summary>
    public string Describe() =>
        $"balanced accuracy {BalancedAccuracy:0.00} on {Blocks.Total} held-out blocks" + (
            IsSkilled ? ""
            : BalancedAccuracy < MinBalancedAccuracy ? $", under the {MinBalancedAccuracy:0.00} needed"
            : $", too few to rule out luck (p = {Chance:0.00})");
}
