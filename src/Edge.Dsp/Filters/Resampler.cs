using System.Numerics;
using MathNet.Numerics;

namespace Edge.Dsp.Filters;

/// <summary>
/// Causal polyphase resampler with a Kaiser-windowed sinc. The k-th output comes with the input that completes k output
/// periods, so a second of input always gives exactly a second of output.
/// </summary>
internal sealed class Resampler
{
    // At 128 Hz out, this is flat to 43 Hz and 60 dB down from 85 Hz, the lowest frequency that would fold below 43 Hz.
    private const int LengthInPeriods = 12;
    private const double KaiserBeta = 6;

    // Whole-number rates need no more phases than the output rate. Others use the phase just before the exact one.
    private const int MaxPhases = 512;

    private readonly int _groups, _up, _down, _phases, _length;
    private readonly float[] _taps;
    private readonly Vector<float>[] _history;
    private int _newest, _credit;

    public Resampler(int groups, double inputRateHz, int outputRateHz)
    {
        long input = (long)Math.Round(inputRateHz * 1000), output = outputRateHz * 1000L;
        long common = Euclid.GreatestCommonDivisor(input, output);
        (_groups, _up, _down) = (groups, (int)(output / common), (int)(input / common));
        _phases = Math.Min(_up, MaxPhases);
        double stretch = Math.Max(1, (double)_down / _up);
        _length = _up == _down ? 1 : (int)Math.Ceiling(LengthInPeriods * stretch);
        _taps = _up == _down ? [1] : Design(_phases, _length, stretch);

        // Each sample is stored twice, so the newest _length samples always lie side by side.
        _history = new Vector<float>[groups * 2 * _length];
    }

    /// <summary>How many more inputs it takes to give this many outputs.</summary>
    public int InputsFor(int outputs) => (int)(((long)outputs * _down - _credit + _up - 1) / _up);

    /// <summary>Whether the two rates are the same, so that it may be passed by.</summary>
    public bool ChangesNothing => _up == _down;

    public void Reset() => Array.Clear(_history);

    public void Push(ReadOnlySpan<Vector<float>> sample)
    {
        _newest = (_newest == 0 ? _length : _newest) - 1;
        for (int g = 0; g < _groups; g++)
            _history[g * 2 * _length + _newest] = _history[g * 2 * _length + _newest + _length] = sample[g];
        _credit += _up;
    }

    /// <summary>Call until it is false after every <see cref="Push"/>.</summary>
    public bool TryPull(Span<Vector<float>> sample)
    {
        if (_credit < _down)
            return false;
        _credit -= _down;
        int phase = _phases == _up ? _up - 1 - _credit : (int)((long)(_up - 1 - _credit) * _phases / _up);
        ReadOnlySpan<float> taps = _taps.AsSpan(phase * _length, _length);
        for (int g = 0; g < _groups; g++)
        {
            ReadOnlySpan<Vector<float>> history = _history.AsSpan(g * 2 * _length + _newest, taps.Length);
            Vector<float> sum = Vector<float>.Zero;
            for (int i = 0; i < taps.Length; i++)
                sum += history[i] * taps[i];
            sample[g] = sum;
        }
        return true;
    }

    private static float[] Design(int phases, int length, double stretch)
    {
        double middle = (phases * length - 1) / 2.0;
        double Tap(int i)
        {
            double fromMiddle = (i - middle) / middle;
            return Trig.Sinc((i - middle) / (phases * stretch)) * SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - fromMiddle * fromMiddle));
        }

        // Each phase has unit gain at DC, or electrode drift would be chopped into a tone at the phase rate.
        return [.. Enumerable.Range(0, phases).SelectMany(phase =>
        {
            double[] taps = [.. Enumerable.Range(0, length).Select(i => Tap(phase + i * phases))];
            double gain = taps.Sum();
            return taps.Select(tap => (float)(tap / gain));
        })];
    }
}
