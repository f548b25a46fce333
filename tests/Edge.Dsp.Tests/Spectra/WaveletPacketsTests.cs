using Edge.Dsp.Spectra;

namespace Edge.Dsp.Tests.Spectra;

public class WaveletPacketsTests
{
    [SkippableFact]
    public void Band_amplitudes_agree_with_PyWavelets()
    {
        var random = new Random(1);
        float[] x = [.. Enumerable.Range(0, 128).Select(_ => (float)(20 * Eeg.Gaussian(random)))];
        Assert.Equal(Oracle.Ask<float[]>("wavelets", "microvolts", new { x }), WaveletPackets.Microvolts(x), (a, b) => Math.Abs(a - b) < 1e-4);
    }
}
