using Edge.Inference.Detectors.Covariance;
using Edge.Inference.Detectors.Svm;
using Edge.Inference.Evaluation;
using Edge.Inference.Learning;

namespace Edge.Inference.Tests.Learning;

public class OracleTests
{
    private readonly Random _random = new(6);

    [SkippableFact]
    public void The_SVM_agrees_with_scikit_learn()
    {
        Examples examples = Overlapping();
        float[][] probes = Overlapping().Rows;
        var machine = RbfMachine.Fit(examples, cost: 1, gamma: 0.25f);

        float[] expected = Oracle.Ask<float[]>("numerics", "svm_decisions", new { rows = examples.Rows, labels = examples.Positive, probes, gamma = 0.25 });
        Assert.Equal(expected, probes.Select(probe => machine.Decide(probe)), (a, b) => Math.Abs(a - b) < 2e-3);
    }

    [SkippableFact]
    public void Logistic_regression_agrees_with_scikit_learn()
    {
        Examples examples = Overlapping();
        float[] expected = Oracle.Ask<float[]>("numerics", "logistic_weights", new { rows = examples.Rows, labels = examples.Positive, penalty = 0.05 });
        Assert.Equal(expected, LogisticRegression.Fit(examples, 0.05f), (a, b) => Math.Abs(a - b) < 2e-3);
    }

    [SkippableFact]
    public void The_tangent_map_agrees_with_SciPy()
    {
        (double[] reference, double[] covariance) = (Covariance(6), Covariance(6));
        float[] expected = Oracle.Ask<float[]>("numerics", "tangent_vector", new { reference = reference.Chunk(6), covariance = covariance.Chunk(6) });

        Assert.Equal(expected, Map(reference, covariance, new bool[6]), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void Missing_channels_add_nothing_to_a_tangent_vector()
    {
        double[] reference = Covariance(6);
        bool[] bad = [false, true, false, false, true, false];
        double[] seen = [.. reference.Select((value, i) => bad[i / 6] || bad[i % 6] ? 0 : value)];

        Assert.All(Map(reference, seen, bad), value => Assert.InRange(value, -1e-4, 1e-4));
    }

    [SkippableFact]
    public void The_test_against_chance_agrees_with_SciPy() => Assert.Equal(
        Oracle.Ask<double>("numerics", "fisher", new { table = new int[][] { [7, 2], [3, 11] } }), new Confusion(7, 2, 3, 11).FisherPValue, 1e-9);

    private static float[] Map(double[] reference, double[] covariance, bool[] bad)
    {
        var space = new TangentSpace(bad.Length);
        float[] vector = new float[space.Width];
        space.Map(space.Whitener([(reference, 1.0)]), covariance, bad, vector);
        return vector;
    }

    private Examples Overlapping() => new(Enumerable.Range(0, 240).Select(i =>
        (Enumerable.Range(0, 4).Select(d => (float)(Eeg.Gaussian(_random) + (i % 3 == 0 ? 0.4 * d : 0))).ToArray(), i % 3 == 0)));

    private double[] Covariance(int n)
    {
        double[][] draws = [.. Enumerable.Range(0, 3 * n).Select(_ => Enumerable.Range(1, n).Select(c => c * Eeg.Gaussian(_random)).ToArray())];
        return [.. Enumerable.Range(0, n * n).Select(i => draws.Average(draw => draw[i / n] * draw[i % n]))];
    }
}
