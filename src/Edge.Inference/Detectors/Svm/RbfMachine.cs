using System.Numerics.Tensors;
using Edge.Inference.Learning;

namespace Edge.Inference.Detectors.Svm;

/// <summary>A support vector classifier with the kernel exp(-gamma·|a - b|²).</summary>
internal sealed record RbfMachine(float[] Vectors, float[] Coefficients, float Bias, float Gamma)
{
    private const double Tolerance = 1e-4;
    private const int MaxSteps = 200_000;

    /// <summary>Sequential minimal optimisation on the most violating pair. The cost is shared out so that the classes weigh the same.</summary>
    public static RbfMachine Fit(Examples examples, double cost, float gamma)
    {
        int n = examples.Count;
        float[][] kernel = [.. examples.Rows.Select(a => examples.Rows.Select(b => Kernel(a, b, gamma)).ToArray())];

        // In terms of beta = label·alpha, the dual has box limits, a zero sum, and the slope label - K·beta.
        double[] beta = new double[n], slope = [.. examples.Positive.Select(positive => positive ? 1.0 : -1.0)];
        double[] most = [.. examples.Weights.Select((weight, i) => examples.Positive[i] ? cost * n * weight : 0)];
        double[] least = [.. examples.Weights.Select((weight, i) => examples.Positive[i] ? 0 : -cost * n * weight)];
        double bias = 0;
        for (int step = 0; step < MaxSteps; step++)
        {
            int up = -1, down = -1;
            for (int i = 0; i < n; i++)
            {
                up = beta[i] < most[i] && (up < 0 || slope[i] > slope[up]) ? i : up;
                down = beta[i] > least[i] && (down < 0 || slope[i] < slope[down]) ? i : down;
            }
            bias = (slope[up] + slope[down]) / 2;
            if (slope[up] - slope[down] < Tolerance)
                break;

            double free = (slope[up] - slope[down]) / Math.Max(2 - 2 * kernel[up][down], 1e-12);
            double size = Math.Min(free, Math.Min(most[up] - beta[up], beta[down] - least[down]));
            beta[up] = Math.Min(beta[up] + size, most[up]);
            beta[down] = Math.Max(beta[down] - size, least[down]);
            for (int i = 0; i < n; i++)
                slope[i] -= size * (kernel[up][i] - kernel[down][i]);
        }

        int[] support = [.. Enumerable.Range(0, n).Where(i => beta[i] != 0)];
        return new([.. support.SelectMany(i => examples.Rows[i])], [.. support.Select(i => (float)beta[i])], (float)bias, gamma);
    }

    public float Decide(ReadOnlySpan<float> row)
    {
        double sum = Bias;
        for (int i = 0; i < Coefficients.Length; i++)
            sum += Coefficients[i] * Kernel(Vectors.AsSpan(i * row.Length, row.Length), row, Gamma);
        return (float)sum;
    }

    private static float Kernel(ReadOnlySpan<float> a, ReadOnlySpan<float> b, float gamma)
    {
        float distance = TensorPrimitives.Distance(a, b);
        return MathF.Exp(-gamma * distance * distance);
    }
}
