using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Edge.Inference.Reaction.Regressors;

/// <summary>Two ways to minimise |y - Xw - b|²/2n + alpha·|w|₁. The weights that they give end with the intercept.</summary>
internal sealed class Lasso
{
    private const int MaxSweeps = 1000;
    private const double Tolerance = 1e-6, Tiny = 1e-10;

    private readonly double[][] _columns;
    private readonly double[] _means, _residual, _weights;
    private readonly double _targetMean, _limit;

    private Lasso(float[][] rows, double[] targets, double alpha)
    {
        _means = [.. rows[0].Select((_, j) => rows.Average(row => (double)row[j]))];
        _columns = [.. _means.Select((mean, j) => rows.Select(row => row[j] - mean).ToArray())];
        (_targetMean, _limit, _weights) = (targets.Average(), alpha * rows.Length, new double[_means.Length]);
        _residual = [.. targets.Select(y => y - _targetMean)];
    }

    private float[] Result => [.. _weights.Select(w => (float)w), (float)(_targetMean - Dot(_weights, _means))];

    public static float[] ByCoordinateDescent(float[][] rows, double[] targets, double alpha) => new Lasso(rows, targets, alpha).Descend();

    /// <summary>Follows the exact path down to alpha (Efron et al. 2004, with the LASSO modification).</summary>
    public static float[] ByLeastAngles(float[][] rows, double[] targets, double alpha) => new Lasso(rows, targets, alpha).FollowPath();

    private float[] Descend()
    {
        double[] squares = [.. _columns.Select(column => Dot(column, column))];
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            double largest = 0;
            for (int j = 0; j < _columns.Length; j++)
            {
                if (squares[j] < Tiny)
                    continue;
                double pull = Dot(_columns[j], _residual) + squares[j] * _weights[j];
                double change = Math.Sign(pull) * Math.Max(0, Math.Abs(pull) - _limit) / squares[j] - _weights[j];
                Move(j, change);
                largest = Math.Max(largest, Math.Abs(change));
            }
            if (largest < Tolerance)
                break;
        }
        return Result;
    }

    private float[] FollowPath()
    {
        double[] Correlations(double[] with) => [.. _columns.Select(column => Dot(column, with))];

        double[] correlations = Correlations(_residual);
        List<int> active = [TensorPrimitives.IndexOfMaxMagnitude<double>(correlations)];
        double level = Math.Abs(correlations[active[0]]);
        for (int knot = 0; level > _limit + Tiny && knot < 8 * _columns.Length; knot++)
        {
            // Along this direction the active correlations all fall at rate 1. The ridge only matters if a channel is duplicated.
            Vector<double> direction = Matrix<double>.Build
                .Dense(active.Count, active.Count, (a, b) => Dot(_columns[active[a]], _columns[active[b]]) + (a == b ? 1e-8 : 0))
                .Solve(Vector<double>.Build.Dense(active.Count, a => Math.Sign(correlations[active[a]])));
            double[] fit = new double[_residual.Length];
            foreach ((int a, int j) in active.Index())
                TensorPrimitives.MultiplyAdd(_columns[j], direction[a], fit, fit);
            double[] rates = Correlations(fit);

            // The step ends at alpha, or where a weight reaches zero, or where another correlation catches up.
            (double step, int changed) = (level - _limit, -1);
            for (int j = 0; j < _columns.Length; j++)
            {
                double reach = active.IndexOf(j) is >= 0 and int a
                    ? Ahead(-_weights[j] / direction[a])
                    : Math.Min(CatchUp(level - correlations[j], 1 - rates[j]), CatchUp(level + correlations[j], 1 + rates[j]));
                (step, changed) = reach < step ? (reach, j) : (step, changed);
            }
            foreach ((int a, int j) in active.Index())
                Move(j, step * direction[a]);
            (level, correlations) = (level - step, Correlations(_residual));
            if (active.Remove(changed))
                _weights[changed] = 0;
            else if (changed >= 0)
                active.Add(changed);
        }
        return Result;
    }

    private static double Ahead(double step) => step > Tiny ? step : double.PositiveInfinity;

    private static double CatchUp(double gap, double closing) => closing > 1e-6 ? Ahead(gap / closing) : double.PositiveInfinity;

    private void Move(int j, double change)
    {
        _weights[j] += change;
        if (change != 0)
            TensorPrimitives.MultiplyAdd(_columns[j], -change, _residual, _residual);
    }

    private static double Dot(double[] a, double[] b) => TensorPrimitives.Dot<double>(a, b);
}
