using System.Numerics;
using Edge.Dsp.Filters;

namespace Edge.Dsp.Tests.Filters;

public class FilterTests
{
    [SkippableFact]
    public void The_band_pass_agrees_with_SciPy()
    {
        float[] x = Noise(2000);
        var filter = new BandPass(groups: 1, order: 4, 2, 42, 128);
        float[] ours = [.. x.Select(value =>
        {
            Vector<float>[] sample = [new(value)];
            filter.Apply(sample);
            return sample[0][0];
        })];

        Assert.Equal(Oracle.Ask<float[]>("numerics", "band_pass", new { x }), ours, (a, b) => Math.Abs(a - b) < 2e-3);
    }

    [SkippableTheory]
    [InlineData(100)]
    [InlineData(256)]
    [InlineData(500)]
    public void The_resampler_agrees_with_SciPy(int rate)
    {
        float[] x = Noise(3 * rate);
        Assert.Equal(Oracle.Ask<float[]>("numerics", "resample", new { x, rate }), Resample(x, rate), (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Theory]
    [InlineData(128, 40, 0.99, 1.01)]
    [InlineData(200, 40, 0.99, 1.01)]
    [InlineData(256.05, 10, 0.99, 1.01)]
    [InlineData(512, 42, 0.99, 1.01)]
    [InlineData(256, 100, 0, 0.002)]
    [InlineData(500, 120, 0, 0.002)]
    public void Resampling_keeps_the_EEG_bands_and_stops_what_would_fold_into_them(double rate, double hz, double least, double most)
    {
        float[] tone = [.. Enumerable.Range(0, (int)Math.Ceiling(20 * rate)).Select(i => (float)(Math.Sqrt(2) * Math.Sin(2 * Math.PI * hz * i / rate)))];
        float[] resampled = Resample(tone, rate);

        Assert.Equal(20 * 128, resampled.Length);
        Assert.InRange(Math.Sqrt(resampled[128..].Average(value => value * value)), least, most);
    }

    private static float[] Noise(int count)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ => (float)(20 * Eeg.Gaussian(random)))];
    }

    private static float[] Resample(float[] x, double rate)
    {
        var resampler = new Resampler(groups: 1, rate, 128);
        Vector<float>[] sample = [default];
        List<float> output = [];
        foreach (float value in x)
        {
            resampler.Push([new Vector<float>(value)]);
            while (resampler.TryPull(sample))
                output.Add(sample[0][0]);
        }
        return [.. output];
    }
}
