using System.Numerics.Tensors;
using Edge.Inference.Learning;

namespace Edge.Inference.Detectors.Svm;

/// <summary>A support vector machine with the kernel exp(-gamma·|a - b|²).</summary>
internal sealed record RbfMachine(float[] Vectors, float[] Coefficients, float Bias, float Gamma)
{
    private const double Tolerance = 1e-4;
    private const int MaxSteps = 200_000;

    /// <summary>A classifier. The cost is shared out so that the classes weigh the same.</summary>
    public static RbfMachine Fit(Examples examples, double cost, float gamma)
    {
        double Limit(int i, bool positive) => examples.Positive[i] == positive ? cost * examples.Count * examples.Weights[i] : 0;
        return Solve(examples.Rows, gamma, [.. examples.Positive.Select((positive, i) => (positive ? 1.0 : -1.0, -Limit(i, false), Limit(i, true)))]);
    }

    /// <summary>Epsilon-insensitive regression. Each row has two variables: one pulls the fit up to its tube, and one down.</summary>
    public static RbfMachine FitRegression(float[][] rows, double[] targets, double cost, double epsilon, float gamma) =>
        Solve(rows, gamma, [.. targets.Select(y => (y - epsilon, 0.0, cost)), .. targets.Select(y => (y + epsilon, -cost, 0.0))]);

    public static float[][] Gram(float[][] rows, float gamma) => [.. rows.Select(a => rows.Select(b => Kernel(a, b, gamma)).ToArray())];

    // Sequential minimal optimisation on the most violating pair. Variable i belongs to row i mod n.
    private static RbfMachine Solve(float[][] rows, float gamma, (double Target, double Least, double Most)[] variables)
    {
        int n = rows.Length;
        float[][] kernel = Gram(rows, gamma);

        // In terms of beta = sign·alpha, the dual has box limits, a zero sum, and the slope target - K·beta.
        double[] beta = new double[variables.Length], slope = [.. variables.Select(v => v.Target)];
        double[] most = [.. variables.Select(v => v.Most)], least = [.. variables.Select(v => v.Least)];
        double bias = 0;
        for (int step = 0; step < MaxSteps; step++)
        {
            int up = -1, down = -1;
            for (int i = 0; i < beta.Length; i++)
            {
                up = beta[i] < most[i] && (up < 0 || slope[i] > slope[up]) ? i : up;
                down = beta[i] > least[i] && (down < 0 || slope[i] < slope[down]) ? i : down;
            }
            bias = (slope[up] + slope[down]) / 2;
            if (slope[up] - slope[down] < Tolerance)
                break;

            (float[] raised, float[] lowered) = (kernel[up % n], kernel[down % n]);
            double free = (slope[up] - slope[down]) / Math.Max(2 - 2 * raised[down % n], 1e-12);
            double size = Math.Min(free, Math.Min(most[up] - beta[up], beta[down] - least[down]));
            beta[up] = Math.Min(beta[up] + size, most[up]);
            beta[down] = Math.Max(beta[down] - size, least[down]);
            for (int first = 0; first < slope.Length; first += n)
            {
                for (int i = 0; i < n; i++)
                    slope[first + i] -= size * (raised[i] - lowered[i]);
            }
        }

        for (int i = n; i < beta.Length; i++)
            beta[i % n] += beta[i];
        int[] support = [.. Enumerable.Range(0, n).Where(i => beta[i] != 0)];
        return new([.. support.SelectMany(i => rows[i])], [.. support.Select(i => (float)beta[i])], (float)bias, gamma);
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
