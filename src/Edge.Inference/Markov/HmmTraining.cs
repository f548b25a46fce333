using Edge.Inference.Learning;

namespace Edge.Inference.Markov;

/// <summary>Fits a <see cref="GaussianHmm"/> from a k-means start, by Baum-Welch or by segmental k-means.</summary>
internal static class HmmTraining
{
    private const int MaxIterations = 15;
    private const double MinGainPerObservation = 1e-3;

    public static GaussianHmm Fit(IReadOnlyList<float[][]> sequences, int states, double ridge, bool segmental = false)
    {
        GaussianHmm hmm = Start(sequences, states, ridge);
        double previous = double.NegativeInfinity, enough = MinGainPerObservation * sequences.Sum(sequence => sequence.Length);
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            (GaussianHmm next, double logLikelihood) = segmental ? SegmentalStep(hmm, sequences, ridge) : BaumWelchStep(hmm, sequences, ridge);
            if (logLikelihood - previous < enough)
                break;
            (hmm, previous) = (next, logLikelihood);
        }
        return hmm;
    }

    public static GaussianHmm Start(IReadOnlyList<float[][]> sequences, int states, double ridge)
    {
        int[] labels = KMeans.Cluster([.. sequences.SelectMany(sequence => sequence)], states);
        int used = 0;
        return FromPaths(sequences, [.. sequences.Select(sequence => labels[used..(used += sequence.Length)])], states, ridge);
    }

    /// <returns>The improved model, and the log likelihood under the one given.</returns>
    public static (GaussianHmm Next, double LogLikelihood) BaumWelchStep(GaussianHmm hmm, IReadOnlyList<float[][]> sequences, double ridge)
    {
        var statistics = new HmmStatistics(hmm.States, hmm.Dimensions);
        double logLikelihood = sequences.Sum(sequence => Expect(hmm, sequence, statistics));
        return (statistics.Estimate(ridge), logLikelihood);
    }

    // Choi et al. 2014 train this way: every observation belongs wholly to its state on the best path.
    private static (GaussianHmm Next, double LogLikelihood) SegmentalStep(GaussianHmm hmm, IReadOnlyList<float[][]> sequences, double ridge)
    {
        int[][] paths = [.. sequences.Select(sequence => Viterbi.Decode(hmm, sequence))];
        double fit = sequences.Zip(paths, (sequence, path) => path.Select((s, t) => hmm.LogDensity(s, sequence[t])).Sum()).Sum();
        return (FromPaths(sequences, paths, hmm.States, ridge), fit);
    }

    private static GaussianHmm FromPaths(IReadOnlyList<float[][]> sequences, int[][] paths, int states, double ridge)
    {
        var statistics = new HmmStatistics(states, sequences[0][0].Length);
        foreach ((float[][] sequence, int[] path) in sequences.Zip(paths))
        {
            for (int t = 0; t < path.Length; t++)
            {
                statistics.Add(path[t], sequence[t], 1);
                statistics.Starts[path[t]]++;
                if (t > 0)
                    statistics.Moves[path[t - 1] * states + path[t]]++;
            }
        }
        return statistics.Estimate(ridge);
    }

    private static double Expect(GaussianHmm hmm, float[][] sequence, HmmStatistics statistics)
    {
        int states = hmm.States;
        var filter = new ForwardFilter(hmm);
        double[] forward = new double[sequence.Length * states], densities = new double[forward.Length];
        double logLikelihood = 0;
        for (int t = 0; t < sequence.Length; t++)
        {
            logLikelihood += filter.Step(sequence[t]);
            filter.Belief.CopyTo(forward.AsSpan(t * states));
            filter.Densities.CopyTo(densities.AsSpan(t * states));
        }

        // The backward values are scaled so that forward·backward sums to 1 at every step.
        double[] backward = [.. Enumerable.Repeat(1.0, states)], onward = new double[states * states];
        for (int t = sequence.Length - 1; ; t--)
        {
            for (int s = 0; s < states; s++)
            {
                statistics.Add(s, sequence[t], forward[t * states + s] * backward[s]);
                statistics.Starts[s] += t == 0 ? forward[s] * backward[s] : 0;
            }
            if (t == 0)
                return logLikelihood;

            double total = 0;
            for (int move = 0; move < onward.Length; move++)
            {
                (int from, int to) = Math.DivRem(move, states);
                onward[move] = hmm.Transitions[move] * densities[t * states + to] * backward[to];
                total += forward[(t - 1) * states + from] * onward[move];
            }
            Array.Clear(backward);
            for (int move = 0; move < onward.Length; move++)
            {
                backward[move / states] += onward[move] / total;
                statistics.Moves[move] += forward[(t - 1) * states + move / states] * onward[move] / total;
            }
        }
    }
}
