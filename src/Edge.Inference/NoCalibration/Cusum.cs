using System.Numerics;

namespace Edge.Inference.NoCalibration;

/// <summary>The cumulative sum of squares of Choi et al. 2015 (equations 1 to 3), which finds where a band's power changes.</summary>
internal static class Cusum
{
    /// <summary>The 1% point of the largest excursion of a Brownian bridge.</summary>
    public const double Significant = 1.63;

    /// <summary>
    /// How many values come before the earliest change in any of four bands, or all of them when there is none. The
    /// paper always finds one, which is what a <paramref name="least"/> of 0 does.
    /// </summary>
    public static int Duration(ReadOnlySpan<Vector4> squares, double least)
    {
        int duration = squares.Length;
        for (int band = 0; band < 4; band++)
        {
            double mean = 0, variance = 0, sum = 0;
            foreach (Vector4 square in squares)
                mean += (double)square[band] / squares.Length;

            (double Size, int At) peak = (0, squares.Length);
            for (int t = 0; t < squares.Length; t++)
            {
                double excess = squares[t][band] - mean;
                (sum, variance) = (sum + excess, variance + excess * excess);
                peak = Math.Abs(sum) > peak.Size ? (Math.Abs(sum), t + 1) : peak;
            }

            // Scaled by the values' own spread, since band power is far from Gaussian.
            if (peak.Size > least * Math.Sqrt(variance))
                duration = Math.Min(duration, peak.At);
        }
        return duration;
    }
}
