using Edge.Inference.Markov;

namespace Edge.Inference.Tests.Markov;

public class HmmTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void Forward_Viterbi_and_Baum_Welch_agree_with_enumerating_every_path(int states)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            GaussianHmm hmm = HmmTraining.Start([Sequence(200, seed, apart: 1)], states, ridge: 0.5);
            float[][] sequence = Sequence(6, seed + 50, apart: 1);
            (int[] Path, double P)[] paths = [.. Paths(states, sequence.Length).Select(path => (path, path
                .Select((s, t) => (t == 0 ? hmm.Initial[s] : hmm.Transitions[path[t - 1] * states + s]) * Math.Exp(hmm.LogDensity(s, sequence[t])))
                .Aggregate((a, b) => a * b)))];
            double total = paths.Sum(path => path.P);
            double Expected(Func<int[], double> count) => paths.Sum(path => path.P * count(path.Path)) / total;
            double MovesFromFirst(int to) => 1e-3 + Expected(path => path.Zip(path[1..]).Count(move => move == (0, to)));

            var filter = new ForwardFilter(hmm);
            Assert.Equal(Math.Log(total), sequence.Sum(row => filter.Step(row)), 1e-9);
            Assert.Equal(paths.MaxBy(path => path.P).Path, Viterbi.Decode(hmm, sequence));

            GaussianHmm next = HmmTraining.BaumWelchStep(hmm, [sequence], ridge: 0.5).Next;
            double mean = Expected(path => path.Select((s, t) => s == 0 ? sequence[t][0] : 0.0).Sum()) / Expected(path => path.Count(s => s == 0));
            Assert.Equal(mean, next.Means[0], 1e-5);
            Assert.Equal(MovesFromFirst(states - 1) / Enumerable.Range(0, states).Sum(MovesFromFirst), next.Transitions[states - 1], 1e-5);
        }
    }

    [SkippableFact]
    public void A_state_has_the_density_that_SciPy_gives()
    {
        float[][] rows = Sequence(40, seed: 1, apart: 3);
        GaussianHmm hmm = HmmTraining.Start([rows], states: 1, ridge: 0.25);

        double[] expected = Oracle.Ask<double[]>("numerics", "gaussian_log_densities", new { rows, ridge = 0.25 });
        Assert.Equal(expected, rows.Select(row => hmm.LogDensity(0, row)), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void Likelihood_never_falls_in_Baum_Welch()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            float[][][] sequences = [Sequence(150, seed, apart: 1.5), Sequence(90, seed + 100, apart: 1.5)];
            GaussianHmm hmm = HmmTraining.Start(sequences, states: 3, ridge: 1e-9);
            double previous = double.NegativeInfinity;
            for (int step = 0; step < 15; step++)
            {
                (hmm, double logLikelihood) = HmmTraining.BaumWelchStep(hmm, sequences, ridge: 1e-9);
                Assert.True(logLikelihood > previous - 1e-2, $"seed {seed}: {previous} fell to {logLikelihood}");
                previous = logLikelihood;
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Training_recovers_the_states_and_how_long_they_last(bool segmental)
    {
        GaussianHmm hmm = HmmTraining.Fit([Sequence(4000, seed: 2, apart: 4)], states: 2, ridge: 1e-3, segmental);

        Assert.Equal([0f, 4f], new[] { hmm.Means[0], hmm.Means[2] }.Order(), (a, b) => Math.Abs(a - b) < 0.15);
        Assert.All([hmm.Transitions[0], hmm.Transitions[3]], stay => Assert.InRange(stay, 0.87, 0.93));
    }

    [Fact]
    public void States_that_get_no_data_leave_a_finite_model_even_for_a_wild_observation()
    {
        GaussianHmm hmm = HmmTraining.Fit([[.. Enumerable.Repeat(new[] { 1f, 1f }, 30)]], states: 4, ridge: 1e-3);

        Assert.All(hmm.Means.Concat(hmm.Whiteners).Concat(hmm.Transitions), value => Assert.True(float.IsFinite(value)));
        Assert.True(double.IsFinite(new ForwardFilter(hmm).Step([1e6f, -1e6f])));
    }

    // Two correlated dimensions; the hidden state flips one time in ten.
    private static float[][] Sequence(int length, int seed, double apart)
    {
        var random = new Random(seed);
        int state = 0;
        return [.. Enumerable.Range(0, length).Select(_ =>
        {
            state ^= random.NextDouble() < 0.1 ? 1 : 0;
            double x = state * apart + Eeg.Gaussian(random);
            return new[] { (float)x, (float)(0.5 * x + Eeg.Gaussian(random)) };
        })];
    }

    private static IEnumerable<int[]> Paths(int states, int length) =>
        length == 0 ? [[]] : Paths(states, length - 1).SelectMany(path => Enumerable.Range(0, states).Select(s => (int[])[.. path, s]));
}
