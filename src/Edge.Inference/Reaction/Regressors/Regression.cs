using Edge.Inference.Detectors.Svm;
using Edge.Inference.Learning;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Edge.Inference.Reaction.Regressors;

/// <summary>A fitted regressor over some columns: either linear weights that end with the intercept, or a kernel machine.</summary>
internal sealed record Regression(int[] Columns, float[]? Weights, RbfMachine? Machine)
{
    private const double Epsilon = 0.1;

    /// <summary>Every setting that the search tries for a method, simplest first. Rows and targets are standardised.</summary>
    public static IEnumerable<Func<float[][], double[], Regression>> Grid(ReactionMethod method)
    {
        double[] alphas = [1, 0.5, 0.3, 0.2, 0.1, 0.05];
        float[] spreads = [0.05f, 0.3f];
        Func<float[][], double[], Regression> Setting(Func<float[][], double[], Regression> fit) => fit;
        return method switch
        {
            ReactionMethod.Lasso => alphas.Select(alpha => Setting((x, y) => Sparse(Lasso.ByCoordinateDescent(x, y, alpha)))),
            ReactionMethod.LassoLars => alphas.Select(alpha => Setting((x, y) => Sparse(Lasso.ByLeastAngles(x, y, alpha)))),
            ReactionMethod.KernelRidge =>
                from penalty in (double[])[10, 1, 0.1]
                from spread in spreads
                select Setting((x, y) => KernelRidge(x, y, penalty, spread / x[0].Length)),
            _ =>
                from count in (int[])[2, 5, 10]
                from cost in (double[])[0.1, 1, 5]
                from spread in spreads
                select Setting((x, y) => RankedSvr(x, y, count, cost, spread / count)),
        };
    }

    public static Regression KernelRidge(float[][] rows, double[] targets, double penalty, float gamma)
    {
        float[][] kernel = RbfMachine.Gram(rows, gamma);
        Vector<double> dual = Matrix<double>.Build.Dense(rows.Length, rows.Length, (a, b) => kernel[a][b] + (a == b ? penalty : 0))
            .Cholesky().Solve(Vector<double>.Build.Dense(targets));
        return new([.. Enumerable.Range(0, rows[0].Length)], null, new([.. rows.SelectMany(row => row)], [.. dual.Select(d => (float)d)], 0, gamma));
    }

    /// <summary>Keeps the columns that correlate most with the target, which is the order of the univariate F-test.</summary>
    public static Regression RankedSvr(float[][] rows, double[] targets, int count, double cost, float gamma)
    {
        // A constant column gives NaN, which sorts last.
        int[] best = [.. Enumerable.Range(0, rows[0].Length)
            .OrderByDescending(j => Math.Abs(Correlation.Pearson(rows.Select(row => (double)row[j]), targets))).Take(count)];
        return new(best, null, RbfMachine.FitRegression([.. rows.Select(row => Array.ConvertAll(best, j => row[j]))], targets, cost, Epsilon, gamma));
    }

    public static Regression Load(Parameters from, bool linear, int width)
    {
        int Length(string name) => from.Arrays.GetValueOrDefault(name)?.Length ?? 0;
        int[] columns = [.. from.Get("columns", Math.Min(width, Length("columns"))).Select(column => (int)column)];
        if (columns.Any(column => column < 0 || column >= width) || (!linear && columns.Length == 0))
            throw new InvalidDataException("its parameter 'columns' is out of range.");
        int vectors = Math.Min(ReactionStudy.MaxTrials, Length("coefficients"));
        return linear
            ? new(columns, from.Get("weights", columns.Length + 1), null)
            : new(columns, null, new(
                from.Get("vectors", vectors * columns.Length), from.Get("coefficients", vectors), from.Get("bias", 1)[0], from.GetPositive("gamma", 1)[0]));
    }

    public void Save(Parameters to)
    {
        to.Set("columns", [.. Columns.Select(column => (float)column)]);
        if (Machine is null)
        {
            to.Set("weights", Weights!);
            return;
        }
        to.Set("vectors", Machine.Vectors);
        to.Set("coefficients", Machine.Coefficients);
        to.Set("bias", Machine.Bias);
        to.Set("gamma", Machine.Gamma);
    }

    public float Predict(ReadOnlySpan<float> row)
    {
        Span<float> chosen = stackalloc float[Columns.Length];
        for (int i = 0; i < chosen.Length; i++)
            chosen[i] = row[Columns[i]];
        return Machine?.Decide(chosen) ?? LogisticRegression.LogOdds(Weights, chosen);
    }

    private static Regression Sparse(float[] weights)
    {
        int[] used = [.. Enumerable.Range(0, weights.Length - 1).Where(j => weights[j] != 0)];
        return new(used, [.. used.Select(j => weights[j]), weights[^1]], null);
    }
}
