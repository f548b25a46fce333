using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Edge.Dsp.Features;

/// <summary>Principal component analysis. <c>Axes</c> holds one unit row for each component, strongest first.</summary>
public sealed class Pca
{
    private readonly float[] _projectedMean;

    public Pca(float[] mean, float[] axes)
    {
        (Mean, Axes) = (mean, axes);
        _projectedMean = new float[axes.Length / mean.Length];
        for (int k = 0; k < _projectedMean.Length; k++)
            _projectedMean[k] = TensorPrimitives.Dot(mean, Axis(k));
    }

    public float[] Mean { get; }

    public float[] Axes { get; }

    public int Components => _projectedMean.Length;

    public static Pca Fit(IReadOnlyList<float[]> rows, IReadOnlyList<float> weights, int components)
    {
        int width = rows[0].Length;
        float total = weights.Sum();
        float[] mean = new float[width], centred = new float[width], scatter = new float[width * width];
        for (int r = 0; r < rows.Count; r++)
            TensorPrimitives.MultiplyAdd(rows[r], weights[r] / total, mean, mean);
        for (int r = 0; r < rows.Count; r++)
        {
            TensorPrimitives.Subtract(rows[r], mean, centred);
            for (int i = 0; i < width; i++)
            {
                Span<float> row = scatter.AsSpan(i * width, width);
                TensorPrimitives.MultiplyAdd(centred, centred[i] * weights[r] / total, row, row);
            }
        }

        // The eigenvalues come in rising order.
        Matrix<double> vectors = Matrix<double>.Build.Dense(width, width, (i, j) => scatter[Math.Max(i, j) * width + Math.Min(i, j)])
            .Evd(Symmetricity.Symmetric).EigenVectors;
        return new Pca(mean, [.. Enumerable.Range(1, Math.Min(components, width)).SelectMany(k =>
        {
            // An eigenvector's sign is arbitrary; scikit-learn also makes the largest element positive.
            var axis = vectors.Column(width - k);
            int sign = Math.Sign(axis[axis.AbsoluteMaximumIndex()]);
            return axis.Select(value => (float)(sign * value));
        })]);
    }

    public void Project(ReadOnlySpan<float> row, Span<float> scores)
    {
        for (int k = 0; k < _projectedMean.Length; k++)
            scores[k] = TensorPrimitives.Dot(row, Axis(k)) - _projectedMean[k];
    }

    public float[] Project(float[] row)
    {
        float[] scores = new float[Components];
        Project(row, scores);
        return scores;
    }

    private ReadOnlySpan<float> Axis(int k) => Axes.AsSpan(k * Mean.Length, Mean.Length);
}
