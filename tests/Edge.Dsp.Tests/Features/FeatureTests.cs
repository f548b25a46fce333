using System.Numerics;
using Edge.Dsp.Features;

namespace Edge.Dsp.Tests.Features;

public class FeatureTests
{
    private readonly Random _random = new(3);

    [SkippableFact]
    public void PCA_scores_agree_with_scikit_learn_up_to_sign()
    {
        float[][] mixing = [.. Enumerable.Range(0, 12).Select(_ => Draw(12))];
        float[][] rows = [.. Enumerable.Range(0, 300).Select(_ => Draw(12)).Select(z => mixing.Select(m => 5 + m.Zip(z, (a, b) => a * b).Sum()).ToArray())];
        var pca = Pca.Fit(rows, [.. rows.Select(_ => 1f)], components: 5);
        float[][] ours = [.. rows.Select(pca.Project)], theirs = Oracle.Ask<float[][]>("numerics", "pca_scores", new { rows, components = 5 });

        for (int k = 0; k < 5; k++)
        {
            int sign = Math.Sign(ours[0][k] * theirs[0][k]);
            Assert.Equal(theirs.Select(row => row[k]), ours.Select(row => sign * row[k]), (a, b) => Math.Abs(a - b) < 2e-3);
        }
    }

    [Fact]
    public void AAR_finds_the_coefficients_of_each_series_and_follows_a_change()
    {
        var aar = new AdaptiveAutoregression(order: 2);
        float[] found = new float[8];
        Vector4 last = default, beforeLast = default;
        foreach (Vector4 first in new Vector4[] { new(1.2f, 0.5f, -0.5f, 0), new(0, -0.6f, 1, 0.7f) })
        {
            for (int i = 0; i < 5000; i++)
            {
                (last, beforeLast) = (first * last - 0.4f * beforeLast + new Vector4(Draw(4)), last);
                aar.Update(last, found);
            }
            Assert.Equal([first.X, first.Y, first.Z, first.W, -0.4f, -0.4f, -0.4f, -0.4f], found, (a, b) => Math.Abs(a - b) < 0.15);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void AAR_stays_finite_through_three_days_of_silence_constants_tones_and_spikes(int order)
    {
        var aar = new AdaptiveAutoregression(order);
        float[] found = new float[4 * order];
        for (int i = 0; i < 72 * 3600 * 6; i++)
            aar.Update(new Vector4(0, 3, MathF.Sin(i % 6283 / 10f), i % 50_000 == 0 ? 30 : 0), found);
        for (int i = 0; i < 600; i++)
            aar.Update(new Vector4(Draw(4)), found);

        Assert.All(found, coefficient => Assert.InRange(coefficient, -2, 2));
    }

    private float[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => (float)Eeg.Gaussian(_random))];
}
