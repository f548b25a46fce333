using System.Numerics;

namespace Edge.Dsp.Spectra;

/// <summary>
/// The Hann-windowed spectrum of a group of channels, scaled so that |X|² is the one-sided power in each bin.
/// FFT libraries vectorise within one signal; at this size it is several times faster to give each channel a lane.
/// </summary>
internal sealed class HannSpectrum
{
    private readonly int _half;
    private readonly float[] _window, _cos, _sin;
    private readonly int[] _reversed;
    private readonly Vector<float>[] _re, _im;

    public HannSpectrum(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(BitOperations.IsPow2(size) && size >= 4, true, nameof(size));
        _half = size / 2;

        // The squares of a periodic Hann window sum to 3/8 of its length. The 1/2 belongs to the untangling step.
        double scale = Math.Sqrt(2 / (size * size * 3.0 / 8)) / 2;
        _window = [.. Enumerable.Range(0, size).Select(i => (float)(scale * (0.5 - 0.5 * Math.Cos(2 * Math.PI * i / size))))];
        _cos = [.. Enumerable.Range(0, _half).Select(k => (float)Math.Cos(2 * Math.PI * k / size))];
        _sin = [.. Enumerable.Range(0, _half).Select(k => (float)-Math.Sin(2 * Math.PI * k / size))];
        int bits = BitOperations.Log2((uint)_half);
        _reversed = [.. Enumerable.Range(0, _half).Select(i => Enumerable.Range(0, bits).Sum(b => (i >> b & 1) << (bits - 1 - b)))];
        _re = new Vector<float>[_half];
        _im = new Vector<float>[_half];
    }

    /// <summary>Transforms a ring whose oldest sample is at <paramref name="oldest"/> into bins 1 to size/2 - 1.</summary>
    public void Transform(ReadOnlySpan<Vector<float>> ring, int oldest, Span<Vector<float>> real, Span<Vector<float>> imaginary)
    {
        // Even samples go in as real parts and odd ones as imaginary parts of a transform half the size.
        Span<Vector<float>> re = _re, im = _im;
        int mask = _window.Length - 1;
        for (int i = 0; i < _reversed.Length; i++)
        {
            re[_reversed[i]] = ring[(oldest + 2 * i) & mask] * _window[2 * i];
            im[_reversed[i]] = ring[(oldest + 2 * i + 1) & mask] * _window[2 * i + 1];
        }

        for (int span = 1, step = _half; span < _half; span *= 2, step /= 2)
        {
            for (int k = 0; k < span; k++)
            {
                Vector<float> cos = new(_cos[k * step]), sin = new(_sin[k * step]);
                for (int a = k, b = k + span; b < re.Length; a += 2 * span, b += 2 * span)
                {
                    Vector<float> turnedRe = re[b] * cos - im[b] * sin, turnedIm = re[b] * sin + im[b] * cos;
                    Vector<float> keptRe = re[a], keptIm = im[a];
                    (re[a], im[a]) = (keptRe + turnedRe, keptIm + turnedIm);
                    (re[b], im[b]) = (keptRe - turnedRe, keptIm - turnedIm);
                }
            }
        }

        for (int k = 1; k < _half; k++)
        {
            Vector<float> oddRe = im[k] + im[_half - k], oddIm = re[_half - k] - re[k];
            real[k] = re[k] + re[_half - k] + oddRe * _cos[k] - oddIm * _sin[k];
            imaginary[k] = im[k] - im[_half - k] + oddRe * _sin[k] + oddIm * _cos[k];
        }
    }
}
