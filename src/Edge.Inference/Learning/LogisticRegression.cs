using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Edge.Inference.Learning;

/// <summary>
/// Minimises the weighted log loss plus penalty·|w|²/2 by Newton steps, each solved by conjugate gradients so that the
/// Hessian is never formed. The weights end with the intercept, which is not penalised.
/// </summary>
internal static class LogisticRegression
{
    private const int MaxNewtonSteps = 40, MaxConjugateSteps = 50;
    private const double GradientTolerance = 1e-5;

    public static float LogOdds(ReadOnlySpan<float> weights, ReadOnlySpan<float> row) =>
        TensorPrimitives.Dot(weights[..^1], row) + weights[^1];

    public static float[] Fit(Examples examples, float penalty)
    {
        float[] weights = new float[examples.Width + 1], trial = new float[weights.Length];
        double loss = Loss(examples, weights, penalty);
        for (int step = 0; step < MaxNewtonSteps; step++)
        {
            float[] p = [.. examples.Rows.Select(row => (float)SpecialFunctions.Logistic(LogOdds(weights, row)))];
            float[] gradient = Combine(examples, weights, penalty, r => p[r] - (examples.Positive[r] ? 1 : 0));
            if (TensorPrimitives.Norm(gradient) < GradientTolerance)
                break;
            float[] direction = Solve(v => Combine(examples, v, penalty, r => p[r] * (1 - p[r]) * LogOdds(v, examples.Rows[r])), gradient);

            double trialLoss = double.PositiveInfinity;
            for (float size = 1; size > 1e-3f && !(trialLoss < loss); size /= 2)
            {
                TensorPrimitives.MultiplyAdd(direction, -size, weights, trial);
                trialLoss = Loss(examples, trial, penalty);
            }
            if (!(trialLoss < loss))
                break;
            (weights, trial, loss) = (trial, weights, trialLoss);
        }
        return weights;
    }

    private static double Loss(Examples examples, float[] weights, float penalty) =>
        penalty / 2.0 * TensorPrimitives.SumOfSquares(weights.AsSpan(..^1)) + examples.Rows.Select((row, r) =>
        {
            double wrongness = LogOdds(weights, row) * (examples.Positive[r] ? -1 : 1);
            return examples.Weights[r] * (Math.Max(wrongness, 0) + Math.Log(1 + Math.Exp(-Math.Abs(wrongness))));
        }).Sum();

    // Σ weight·factor·[row, 1] + penalty·[v, 0]: the form of both the gradient and a Hessian product.
    private static float[] Combine(Examples examples, float[] v, float penalty, Func<int, float> factor)
    {
        float[] sum = new float[v.Length];
        Span<float> slopes = sum.AsSpan(..^1);
        TensorPrimitives.Multiply(v.AsSpan(..^1), penalty, slopes);
        for (int r = 0; r < examples.Count; r++)
        {
            float scale = examples.Weights[r] * factor(r);
            TensorPrimitives.MultiplyAdd(examples.Rows[r], scale, slopes, slopes);
            sum[^1] += scale;
        }
        return sum;
    }

    private static float[] Solve(Func<float[], float[]> multiply, float[] target)
    {
        float[] x = new float[target.Length], residual = [.. target], direction = [.. target];
        float squared = TensorPrimitives.SumOfSquares(residual), enough = squared * 1e-3f;
        for (int step = 0; step < MaxConjugateSteps && squared > enough; step++)
        {
            float[] product = multiply(direction);
            float size = squared / TensorPrimitives.Dot(direction, product), previous = squared;
            TensorPrimitives.MultiplyAdd(direction, size, x, x);
            TensorPrimitives.MultiplyAdd(product, -size, residual, residual);
            squared = TensorPrimitives.SumOfSquares(residual);
            TensorPrimitives.MultiplyAdd(direction, squared / previous, residual, direction);
        }
        return x;
    }
}
