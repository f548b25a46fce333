using MathNet.Numerics;

namespace Edge.Inference.Evaluation;

/// <summary>A confusion matrix. Inattention is the positive class. A measure with nothing to count is null.</summary>
public readonly record struct Confusion(int TruePositives, int FalseNegatives, int FalsePositives, int TrueNegatives)
{
    public int Total => Positives + Negatives;

    public double? Recall => Ratio(TruePositives, Positives);

    public double? Specificity => Ratio(TrueNegatives, Negatives);

    public double? Precision => Ratio(TruePositives, TruePositives + FalsePositives);

    public double? Accuracy => Ratio(TruePositives + TrueNegatives, Total);

    public double? BalancedAccuracy => (Recall + Specificity) / 2;

    /// <summary>Fisher's exact test, one-sided: the chance of this many hits if verdicts were unrelated to labels.</summary>
    internal double FisherPValue
    {
        get
        {
            int called = TruePositives + FalsePositives;
            double p = 0;
            for (int hits = TruePositives; hits <= Math.Min(called, Positives); hits++)
            {
                p += Math.Exp(SpecialFunctions.BinomialLn(Positives, hits) + SpecialFunctions.BinomialLn(Negatives, called - hits)
                    - SpecialFunctions.BinomialLn(Total, called));
            }
            return Math.Min(p, 1);
        }
    }

    private int Positives => TruePositives + FalseNegatives;

    private int Negatives => FalsePositives + TrueNegatives;

    public static Confusion operator +(Confusion a, Confusion b) => new(
        a.TruePositives + b.TruePositives, a.FalseNegatives + b.FalseNegatives, a.FalsePositives + b.FalsePositives, a.TrueNegatives + b.TrueNegatives);

    public static Confusion Of(bool inattentive, bool calledInattentive) => (inattentive, calledInattentive) switch
    {
        (true, true) => new(1, 0, 0, 0),
        (true, false) => new(0, 1, 0, 0),
        (false, true) => new(0, 0, 1, 0),
        (false, false) => new(0, 0, 0, 1),
    };

    public static Confusion Sum(IEnumerable<Confusion> parts) => parts.Aggregate(default(Confusion), (sum, part) => sum + part);

    private static double? Ratio(int part, int whole) => whole == 0 ? null : (double)part / whole;
}
