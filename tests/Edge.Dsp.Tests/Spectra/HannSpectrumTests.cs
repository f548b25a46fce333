using System.Numerics;
using Edge.Dsp.Spectra;

namespace Edge.Dsp.Tests.Spectra;

public class HannSpectrumTests
{
    [SkippableFact]
    public void The_power_in_each_bin_agrees_with_SciPy_wherever_the_ring_starts()
    {
        var random = new Random(2);
        float[] x = [.. Enumerable.Range(0, 128).Select(_ => (float)(30 * Eeg.Gaussian(random)))];
        float[] expected = Oracle.Ask<float[]>("numerics", "power", new { x })[1..64];

        foreach (int oldest in new[] { 0, 37, 127 })
        {
            Vector<float>[] ring = [.. Enumerable.Range(0, 128).Select(i => new Vector<float>(x[(i - oldest + 128) % 128]))];
            Vector<float>[] re = new Vector<float>[64], im = new Vector<float>[64];
            new HannSpectrum(128).Transform(ring, oldest, re, im);
            Assert.Equal(expected, re.Zip(im, (a, b) => (a * a + b * b)[0]).Skip(1), (a, b) => Math.Abs(a - b) < 1e-3);
        }
    }
}
