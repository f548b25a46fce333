using System.Numerics.Tensors;

namespace Edge.Inference.Detectors.Covariance;

/// <summary>Maps a covariance C to the upper triangle of log(W·C·W), where W is the inverse square root of a reference.</summary>
internal sealed class TangentSpace(int size)
{
    private static readonly Func<double, double> Logarithm = value => Math.Log(Math.Max(value, 1e-12));

    private readonly SymmetricAlgebra _algebra = new(size);
    private readonly double[] _unseen = new double[size * size], _direction = new double[size], _overlap = new double[size];

    public int Width => size * (size + 1) / 2;

    /// <summary>The whitener of the weighted log-Euclidean mean, which one loud second cannot drag as it would a plain mean.</summary>
    public double[] Whitener(IEnumerable<(double[] Covariance, double Weight)> covariances)
    {
        double[] mean = new double[size * size];
        foreach ((double[] covariance, double weight) in covariances)
        {
            double[] log = [.. covariance];
            _algebra.Apply(log, Logarithm);
            SymmetricAlgebra.AddScaled(log, weight, mean);
        }
        _algebra.Apply(mean, value => Math.Exp(-value / 2));
        return mean;
    }

    /// <summary>Overwrites <paramref name="covariance"/>.</summary>
    public void Map(ReadOnlySpan<double> whitener, Span<double> covariance, ReadOnlySpan<bool> bad, Span<float> vector)
    {
        _algebra.Sandwich(whitener, covariance);
        if (bad.Contains(true))
            ReplaceUnseen(whitener, covariance, bad);
        _algebra.Apply(covariance, Logarithm);
        for (int i = 0, at = 0; i < size; i++)
        {
            for (int j = i; j < size; j++)
                vector[at++] = (float)(covariance[i * size + j] * (i == j ? 1 : Math.Sqrt(2)));
        }
    }

    // With P the projection onto the directions that bad channels reach, C ← (I - P)·C·(I - P) + P. There the result
    // equals the reference, and so says nothing.
    private void ReplaceUnseen(ReadOnlySpan<double> whitener, Span<double> whitened, ReadOnlySpan<bool> bad)
    {
        Array.Clear(_unseen);
        for (int c = 0; c < size; c++)
        {
            if (!bad[c])
                continue;
            ReadOnlySpan<double> reach = whitener.Slice(c * size, size);
            for (int i = 0; i < size; i++)
                _overlap[i] = TensorPrimitives.Dot<double>(_unseen.AsSpan(i * size, size), reach);
            TensorPrimitives.Subtract<double>(reach, _overlap, _direction);
            double squared = TensorPrimitives.SumOfSquares<double>(_direction);
            for (int i = 0; i < size; i++)
                SymmetricAlgebra.AddScaled(_direction, _direction[i] / squared, _unseen.AsSpan(i * size, size));
        }

        Complement(_unseen);
        _algebra.Sandwich(_unseen, whitened);
        Complement(_unseen);
        SymmetricAlgebra.AddScaled(_unseen, 1, whitened);
    }

    private void Complement(Span<double> projection)
    {
        TensorPrimitives.Negate<double>(projection, projection);
        for (int i = 0; i < size; i++)
            projection[i * size + i] += 1;
    }
}
