using System.Numerics.Tensors;

namespace Edge.Inference.Markov;

internal static class Viterbi
{
    /// <summary>The single most likely sequence of states.</summary>
    public static int[] Decode(GaussianHmm hmm, IReadOnlyList<float[]> sequence)
    {
        int states = hmm.States;
        double[] logTransitions = [.. hmm.Transitions.Select(p => Math.Log(p))], arrivals = new double[states];
        double[] best = [.. hmm.Initial.Select((p, s) => Math.Log(p) + hmm.LogDensity(s, sequence[0]))];
        int[,] cameFrom = new int[sequence.Count, states];
        for (int t = 1; t < sequence.Count; t++)
        {
            double[] next = new double[states];
            for (int to = 0; to < states; to++)
            {
                for (int from = 0; from < states; from++)
                    arrivals[from] = best[from] + logTransitions[from * states + to];
                cameFrom[t, to] = TensorPrimitives.IndexOfMax<double>(arrivals);
                next[to] = arrivals[cameFrom[t, to]] + hmm.LogDensity(to, sequence[t]);
            }
            best = next;
        }

        int[] path = new int[sequence.Count];
        path[^1] = TensorPrimitives.IndexOfMax<double>(best);
        for (int t = sequence.Count - 1; t > 0; t--)
            path[t - 1] = cameFrom[t, path[t]];
        return path;
    }
}
