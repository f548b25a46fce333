namespace Edge.Dsp.Spectra;

/// <summary>Band amplitudes from a full Daubechies-4 wavelet packet tree with periodic edges, as Choi et al. 2015 take them.</summary>
public static class WaveletPackets
{
    private static ReadOnlySpan<double> Scaling =>
    [
        0.2303778133088965, 0.7148465705529157, 0.6308807679298589, -0.027983769416859854,
        -0.18703481171909309, 0.030841381835560764, 0.0328830116668852, -0.010597401785069032,
    ];

    /// <summary>The RMS amplitude of each of Park's four bands in one second at 128 Hz.</summary>
    public static float[] Microvolts(ReadOnlySpan<float> second)
    {
        // Six levels give 64 nodes of 1 Hz. Halving the rate mirrors an upper half, so its children swap places.
        double[][] nodes = [Array.ConvertAll(second.ToArray(), value => (double)value)];
        while (nodes[0].Length > 2)
            nodes = [.. nodes.SelectMany((node, i) => new[] { Half(node, upper: i % 2 == 1), Half(node, upper: i % 2 == 0) })];
        int length = second.Length;
        return [.. Bands.Classic.ToArray().Select(band => (float)Math.Sqrt(nodes[band.LowHz()..band.HighHz()].Sum(node => node.Sum(v => v * v)) / length))];
    }

    private static double[] Half(double[] x, bool upper)
    {
        double[] half = new double[x.Length / 2];
        for (int i = 0; i < half.Length; i++)
        {
            for (int k = 0; k < Scaling.Length; k++)
                half[i] += (upper ? Scaling[^(k + 1)] * (1 - 2 * (k % 2)) : Scaling[k]) * x[(2 * i + k - 3 + 4 * x.Length) % x.Length];
        }
        return half;
    }
}
