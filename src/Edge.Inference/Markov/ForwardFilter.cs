namespace Edge.Inference.Markov;

/// <summary>The scaled forward pass, one observation at a time. Its steps sum to the log likelihood of the sequence.</summary>
internal sealed class ForwardFilter(GaussianHmm hmm)
{
    private readonly double[] _densities = new double[hmm.States];
    private double[] _belief = new double[hmm.States], _next = new double[hmm.States];
    private bool _started;

    /// <summary>The probability of each state, given everything so far.</summary>
    public ReadOnlySpan<double> Belief => _belief;

    /// <summary>The last observation's density in each state, up to a common factor.</summary>
    public ReadOnlySpan<double> Densities => _densities;

    public void Reset() => _started = false;

    /// <returns>ln p(observation | all earlier ones).</returns>
    public double Step(ReadOnlySpan<float> observation)
    {
        double logScale = hmm.ScaledDensities(observation, _densities), total = 0;
        int states = hmm.States;
        for (int to = 0; to < states; to++)
        {
            double prior = _started ? 0 : hmm.Initial[to];
            for (int from = 0; _started && from < states; from++)
                prior += _belief[from] * hmm.Transitions[from * states + to];
            total += _next[to] = prior * _densities[to];
        }
        for (int s = 0; s < states; s++)
            _next[s] /= total;
        (_belief, _next, _started) = (_next, _belief, true);
        return logScale + Math.Log(total);
    }
}
