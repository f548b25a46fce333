using System.Numerics.Tensors;
using Edge.Dsp.Frames;

namespace Edge.Dsp.Epochs;

/// <summary>The features of Binias et al. 2020: ln(variance) in ten bands of half a second, channel by channel.</summary>
public static class CueFeatures
{
    public const int PerChannel = 10;

    internal const int Length = FrontEnd.RateHz / 2;

    private const int PaddedLength = 2 * FrontEnd.RateHz;
    private const float VarianceFloor = 1e-4f;

    private static readonly (int LowHz, int HighHz)[] Edges =
        [(1, 4), (4, 8), (8, 12), (12, 16), (16, 20), (20, 24), (24, 28), (32, 36), (36, 40), (8, 30)];

    // Padding to 2 s, zeroing the other bins and transforming back is a convolution with the sum of the kept bins' cosines.
    private static readonly float[][] Kernels = [.. Edges.Select(band => Enumerable.Range(1 - Length, 2 * Length - 1).Select(lag =>
        (float)Enumerable.Range(2 * band.LowHz, 2 * (band.HighHz - band.LowHz))
            .Sum(bin => 2 * Math.Cos(2 * Math.PI * bin * lag / PaddedLength) / PaddedLength)).ToArray())];

    /// <summary>Such as <c>AF7 8-12 Hz</c>.</summary>
    public static string Name(IReadOnlyList<string> channels, int feature) =>
        $"{channels[feature / PerChannel]} {Edges[feature % PerChannel].LowHz}-{Edges[feature % PerChannel].HighHz} Hz";

    internal static void Compute(Span<float> window, Span<float> features)
    {
        TensorPrimitives.Subtract(window, TensorPrimitives.Sum<float>(window) / Length, window);
        Span<float> band = stackalloc float[Length];
        for (int b = 0; b < PerChannel; b++)
        {
            for (int t = 0; t < Length; t++)
                band[t] = TensorPrimitives.Dot(Kernels[b].AsSpan(Length - 1 - t, Length), window);
            TensorPrimitives.Subtract(band, TensorPrimitives.Sum<float>(band) / Length, band);
            features[b] = MathF.Log(TensorPrimitives.SumOfSquares<float>(band) / Length + VarianceFloor);
        }
    }
}
