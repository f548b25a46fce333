using Edge.Inference.Learning;
using Edge.Inference.Reaction;
using Edge.Inference.Reaction.Regressors;

namespace Edge.Inference.Tests.Reaction;

public class RegressorTests
{
    private readonly Random _random = new(4);

    [SkippableTheory]
    [InlineData(80, 20)]
    [InlineData(30, 140)]
    public void The_four_regressors_agree_with_scikit_learn(int count, int width)
    {
        (float[][] rows, float[][] probes) = (Correlated(count, width), Correlated(20, width));
        double[] targets = [.. rows.Select(Target)];
        (float[] descent, float[] angles) = (Lasso.ByCoordinateDescent(rows, targets, 0.05), Lasso.ByLeastAngles(rows, targets, 0.05));
        (Regression ridge, Regression svr) = (Regression.KernelRidge(rows, targets, 0.5, 0.02f), Regression.RankedSvr(rows, targets, 5, 2, 0.1f));
        Func<float[], float>[] ours =
            [x => LogisticRegression.LogOdds(descent, x), x => LogisticRegression.LogOdds(angles, x), x => ridge.Predict(x), x => svr.Predict(x)];

        float[][] theirs = Oracle.Ask<float[][]>("reaction", "predictions", new { rows, targets, probes });
        Assert.All(Enumerable.Range(0, 4), m => Assert.Equal(theirs[m], probes.Select(ours[m]), (a, b) => Math.Abs(a - b) < 2e-3));
    }

    [Fact]
    public void Both_ways_to_the_LASSO_reach_one_fit_even_with_flat_and_duplicated_columns()
    {
        for (int trial = 0; trial < 30; trial++)
        {
            float[][] rows = [.. Correlated(25, 30).Select(row => (float[])[.. row, 0, row[0], row[3]])];
            double[] targets = [.. rows.Select(Target)];
            (float[] descent, float[] angles) = (Lasso.ByCoordinateDescent(rows, targets, 0.05), Lasso.ByLeastAngles(rows, targets, 0.05));
            Assert.All(rows, row => Assert.Equal(LogisticRegression.LogOdds(descent, row), LogisticRegression.LogOdds(angles, row), 5e-3));
        }
    }

    [SkippableFact]
    public void The_significance_test_agrees_with_SciPy()
    {
        double[] errors = [.. Enumerable.Range(0, 40).Select(_ => 100 * _random.NextDouble())],
            rivals = [.. errors.Select(e => e + 5 + 20 * Eeg.Gaussian(_random))];
        Assert.Equal(Oracle.Ask<double>("reaction", "block_chance", new { errors, rivals }), ReactionSkill.Of(errors, rivals).Chance, 1e-6);
    }

    [Fact]
    public void Folds_keep_takes_whole_when_there_are_enough_and_are_contiguous_otherwise()
    {
        ReactionTrial[] Trials(int perTake) => [.. Enumerable.Range(0, 42).Select(i => new ReactionTrial($"{i / perTake}", [], i))];
        Assert.All(GridSearch.Split(Trials(6), 5), fold => Assert.Empty(fold.Kept.IntersectBy(fold.Held.Select(t => t.Take), t => t.Take)));
        Assert.Equal([(0, 13), (14, 27), (28, 41)],
            GridSearch.Split(Trials(42), 3).Select(fold => ((int)fold.Held[0].Milliseconds, (int)fold.Held[^1].Milliseconds)));
    }

    private double Target(float[] row) => 0.5 + row[0] - 0.7 * row[3] + 0.3 * Eeg.Gaussian(_random);

    private float[][] Correlated(int count, int width) => [.. Enumerable.Range(0, count).Select(_ => Eeg.Gaussian(_random))
        .Select(shared => Enumerable.Range(0, width).Select(_ => (float)(0.7 * (shared + Eeg.Gaussian(_random)))).ToArray())];
}
