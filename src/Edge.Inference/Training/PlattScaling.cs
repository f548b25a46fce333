using MathNet.Numerics;

namespace Edge.Inference.Training;

/// <summary>Fits probability = logistic(slope·score + intercept) to held-out blocks, with the classes weighed equally.</summary>
internal static class PlattScaling
{
    // Prior precisions on scores of unit RMS. Blocks from the training day say little about where another day's
    // threshold lies, so the intercept moves only for many blocks.
    private const double SlopePrecision = 0.05, InterceptPrecision = 10;

    // A detector that does worse than chance still ranks its verdicts the way it was trained.
    private const double MinSlope = 0.05;

    /// <returns>The slope and the intercept.</returns>
    public static float[] Fit(IReadOnlyList<(bool Inattentive, float Score)> blocks)
    {
        double rms = Math.Sqrt(blocks.Average(block => (double)block.Score * block.Score)) + 1e-9, slope = 1, intercept = 0;
        int positives = blocks.Count(block => block.Inattentive);

        // Each step minimises a bound on the loss, p(1 - p) ≤ 1/4, so it cannot overshoot.
        for (int step = 0; step < 2000; step++)
        {
            double slopeGradient = SlopePrecision * slope, interceptGradient = InterceptPrecision * intercept, curvature = 0;
            foreach ((bool inattentive, float score) in blocks)
            {
                double x = score / rms, weight = blocks.Count / 2.0 / (inattentive ? positives : blocks.Count - positives);
                double error = weight * (SpecialFunctions.Logistic(slope * x + intercept) - (inattentive ? 1 : 0));
                (slopeGradient, interceptGradient, curvature) = (slopeGradient + error * x, interceptGradient + error, curvature + weight * (x * x + 1) / 4);
            }
            slope = Math.Max(MinSlope, slope - slopeGradient / (curvature + SlopePrecision));
            intercept -= interceptGradient / (curvature + InterceptPrecision);
        }
        return [(float)(slope / rms), (float)intercept];
    }
}
