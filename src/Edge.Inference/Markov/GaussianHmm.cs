using System.Numerics;
using Edge.Inference.Learning;

namespace Edge.Inference.Markov;

/// <summary>A hidden Markov model whose states emit full-covariance Gaussians (Choi et al. 2014, 3.2).</summary>
/// <param name="Initial">One probability a state.</param>
/// <param name="Transitions">States × states; a row is the state being left.</param>
/// <param name="Means">States × dimensions.</param>
/// <param name="Whiteners">For each state the inverse of its covariance's Cholesky factor: a lower-triangular square.</param>
internal sealed record GaussianHmm(float[] Initial, float[] Transitions, float[] Means, float[] Whiteners)
{
    public const int MaxStates = 32;

    private readonly double[] _logPeaks = LogPeaks(Whiteners, Initial.Length, Means.Length / Initial.Length);
    private readonly Vector4[] _columns = [.. Columns(Whiteners, Initial.Length, Means.Length / Initial.Length)];

    public int States => Initial.Length;

    public int Dimensions { get; } = Means.Length / Initial.Length;

    public static GaussianHmm Load(Parameters from, string name, int dimensions)
    {
        int states = from.CountRows($"{name}.initial", width: 1, MaxStates);
        return new(
            from.GetPositive($"{name}.initial", states),
            from.GetPositive($"{name}.transitions", states * states),
            from.Get($"{name}.means", states * dimensions),
            from.Get($"{name}.whiteners", states * dimensions * dimensions));
    }

    public void Save(Parameters to, string name)
    {
        to.Set($"{name}.initial", Initial);
        to.Set($"{name}.transitions", Transitions);
        to.Set($"{name}.means", Means);
        to.Set($"{name}.whiteners", Whiteners);
    }

    public double LogDensity(int state, ReadOnlySpan<float> observation)
    {
        int d = Dimensions;
        ReadOnlySpan<float> mean = Means.AsSpan(state * d, d);
        int column = state * _columns.Length / States;
        double squared = 0;
        for (int row = 0; row < d; row += 4)
        {
            ReadOnlySpan<Vector4> columns = _columns.AsSpan(column, Math.Min(d, row + 4));
            Vector4 white = Vector4.Zero;
            for (int j = 0; j < columns.Length; j++)
                white += columns[j] * (observation[j] - mean[j]);
            squared += Vector4.Dot(white, white);
            column += columns.Length;
        }
        return _logPeaks[state] - squared / 2;
    }

    /// <summary>Writes each state's density divided by the largest, so that none underflows, and returns ln of the largest.</summary>
    public double ScaledDensities(ReadOnlySpan<float> observation, Span<double> densities)
    {
        double largest = double.NegativeInfinity;
        for (int s = 0; s < densities.Length; s++)
            largest = Math.Max(largest, densities[s] = LogDensity(s, observation));
        for (int s = 0; s < densities.Length; s++)
            densities[s] = Math.Exp(densities[s] - largest);
        return largest;
    }

    // The whiteners, four rows at a time and as far as the diagonal, so that four whitened values are found at once.
    private static IEnumerable<Vector4> Columns(float[] whiteners, int states, int d)
    {
        float At(int state, int row, int column) => row < d && column <= row ? whiteners[(state * d + row) * d + column] : 0;
        for (int s = 0; s < states; s++)
        {
            for (int row = 0; row < d; row += 4)
            {
                for (int j = 0; j < Math.Min(d, row + 4); j++)
                    yield return new Vector4(At(s, row, j), At(s, row + 1, j), At(s, row + 2, j), At(s, row + 3, j));
            }
        }
    }

    private static double[] LogPeaks(float[] whiteners, int states, int d) =>
        [.. Enumerable.Range(0, states).Select(s =>
            Enumerable.Range(0, d).Sum(i => Math.Log(whiteners[(s * d + i) * d + i])) - d / 2.0 * Math.Log(2 * Math.PI))];
}
