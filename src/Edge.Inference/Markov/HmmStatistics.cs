using MathNet.Numerics.LinearAlgebra;

namespace Edge.Inference.Markov;

/// <summary>Expected counts and moments of each state, and the model that they imply (the M step).</summary>
internal sealed class HmmStatistics(int states, int dimensions)
{
    // Added to every count, so that no start or transition becomes impossible.
    private const double PseudoCount = 1e-3;

    // A state with less data than this has no moments of its own, and takes those of all the data.
    private const double MinOccupancy = 1e-3;

    // One slot a state, and a last one for all the data.
    private readonly double[] _occupancy = new double[states + 1];
    private readonly double[] _sums = new double[(states + 1) * dimensions];
    private readonly double[] _products = new double[(states + 1) * dimensions * dimensions];

    public double[] Starts { get; } = new double[states];

    public double[] Moves { get; } = new double[states * states];

    public void Add(int state, ReadOnlySpan<float> observation, double weight)
    {
        _occupancy[state] += weight;
        for (int i = 0; i < dimensions; i++)
        {
            double weighted = weight * observation[i];
            _sums[state * dimensions + i] += weighted;
            Span<double> row = _products.AsSpan((state * dimensions + i) * dimensions, i + 1);
            for (int j = 0; j < row.Length; j++)
                row[j] += weighted * observation[j];
        }
    }

    /// <summary><paramref name="ridge"/> is added to the diagonal of every covariance.</summary>
    public GaussianHmm Estimate(double ridge)
    {
        foreach (double[] values in new[] { _occupancy, _sums, _products })
        {
            int width = values.Length / (states + 1);
            for (int i = 0; i < width; i++)
                values[states * width + i] = Enumerable.Range(0, states).Sum(s => values[s * width + i]);
        }

        List<float> means = [], whiteners = [];
        foreach (int s in Enumerable.Range(0, states).Select(s => _occupancy[s] < MinOccupancy ? states : s))
        {
            double[] mean = [.. _sums.AsSpan(s * dimensions, dimensions).ToArray().Select(sum => sum / _occupancy[s])];
            Matrix<double> covariance = Matrix<double>.Build.Dense(dimensions, dimensions, (i, j) =>
                _products[(s * dimensions + Math.Max(i, j)) * dimensions + Math.Min(i, j)] / _occupancy[s] - mean[i] * mean[j] + (i == j ? ridge : 0));
            means.AddRange(mean.Select(value => (float)value));
            whiteners.AddRange(covariance.Cholesky().Factor.Inverse().LowerTriangle().ToRowMajorArray().Select(value => (float)value));
        }
        return new([.. Normalised(Starts)], [.. Moves.Chunk(states).SelectMany(Normalised)], [.. means], [.. whiteners]);
    }

    private static IEnumerable<float> Normalised(double[] counts)
    {
        double total = counts.Sum() + PseudoCount * counts.Length;
        return counts.Select(count => (float)((count + PseudoCount) / total));
    }
}
