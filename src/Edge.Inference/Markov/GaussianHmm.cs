using Edge.Inference.Detectors;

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
        Span<float> offset = stackalloc float[d];
        for (int i = 0; i < offset.Length; i++)
            offset[i] = observation[i] - mean[i];

        double squared = 0;
        for (int i = 0; i < d; i++)
        {
            ReadOnlySpan<float> row = Whiteners.AsSpan((state * d + i) * d, i + 1);
            float white = 0;
            for (int j = 0; j < row.Length; j++)
                white += row[j] * offset[j];
            squared += (double)white * white;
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

    private static double[] LogPeaks(float[] whiteners, int states, int d) =>
        [.. Enumerable.Range(0, states).Select(s =>
            Enumerable.Range(0, d).Sum(i => Math.Log(whiteners[(s * d + i) * d + i])) - d / 2.0 * Math.Log(2 * Math.PI))];
}
