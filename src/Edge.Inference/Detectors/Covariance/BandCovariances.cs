using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;

namespace Edge.Inference.Detectors.Covariance;

/// <summary>The channel covariance of each band over the last two seconds, from the frames' cross-spectra.</summary>
internal sealed class BandCovariances(DetectorShape shape)
{
    // Seven 1 s frames, a sixth of a second apart, span two seconds.
    private const int Span = Frame.RateHz + 1;
    private const double Shrinkage = 0.05;

    private readonly Frame[] _recent = [.. Enumerable.Range(0, Span).Select(_ => new Frame(shape.Channels, withSpectrum: true))];
    private readonly int[] _everyChannel = [.. Enumerable.Range(0, shape.Channels)];
    private readonly bool[] _bad = new bool[shape.Channels];
    private int _next, _count;

    /// <summary>Channels that were bad at any time in the span. Their rows and columns are zero.</summary>
    public ReadOnlySpan<bool> Bad => _bad;

    public void Reset() => (_next, _count) = (0, 0);

    public void Add(Frame frame)
    {
        _recent[_next].Gather(frame, _everyChannel);
        (_next, _count) = ((_next + 1) % Span, Math.Min(_count + 1, Span));
        for (int c = 0; c < _bad.Length; c++)
        {
            _bad[c] = false;
            for (int f = 0; f < _count; f++)
                _bad[c] |= !_recent[f].IsGood(c);
        }
    }

    public void Estimate(Band band, Span<double> matrix)
    {
        int n = shape.Channels;
        matrix.Clear();
        foreach (Frame frame in _recent.AsSpan(0, _count))
        {
            for (int hz = band.LowHz(); hz < band.HighHz(); hz++)
            {
                ReadOnlySpan<float> re = frame.Real(hz), im = frame.Imaginary(hz);
                for (int i = 0; i < n; i++)
                {
                    for (int j = 0; j <= i; j++)
                        matrix[i * n + j] += re[i] * re[j] + im[i] * im[j];
                }
            }
        }

        double trace = 0;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
                matrix[i * n + j] = matrix[j * n + i] = _bad[i] || _bad[j] ? 0 : matrix[i * n + j] * (1 - Shrinkage) / _count;
            trace += matrix[i * n + i] / (1 - Shrinkage);
        }
        for (int i = 0; i < n; i++)
            matrix[i * n + i] += _bad[i] ? 0 : Shrinkage * trace / Bad.Count(false) + 1e-6;
    }
}
