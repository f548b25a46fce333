using System.Numerics;
using Edge.Dsp.Quality;
using Edge.Dsp.Spectra;

namespace Edge.Dsp.Frames;

/// <summary>The last second of every channel, as band powers and a judgement. There are six frames a second.</summary>
public sealed class Frame
{
    public const int RateHz = 6;

    /// <summary>The spectrum, where it is kept, has 1 Hz bins up to this one.</summary>
    public const int SpectrumBins = 43;

    private readonly float[] _logPower, _spectrum;
    private readonly ChannelFault[] _faults;

    public Frame(int channelCount, bool withSpectrum = false)
    {
        ChannelCount = channelCount;
        _logPower = new float[Bands.Count * channelCount];
        _faults = new ChannelFault[channelCount];
        _spectrum = withSpectrum ? new float[2 * SpectrumBins * channelCount] : [];
    }

    public int ChannelCount { get; }

    public bool HasSpectrum => _spectrum.Length > 0;

    /// <summary>ln(µV²), band by band, and within a band channel by channel.</summary>
    public Span<float> LogPowers => _logPower;

    public Span<ChannelFault> Faults => _faults;

    public int GoodCount => Faults.Count(ChannelFault.None);

    /// <summary>A few bad channels are survived; most bad is not. Those that are switched off do not count.</summary>
    public bool IsUsable => GoodCount * 2 >= Math.Max(1, LiveCount);

    /// <summary>How many channels are switched on.</summary>
    internal int LiveCount => ChannelCount - Faults.Count(ChannelFault.Off);

    /// <summary>Only the front end's own frame has it. It is neither copied nor stored.</summary>
    internal SlowWaveform? Slow { get; init; }

    /// <summary>Every bin of every channel; empty where the spectrum is not kept.</summary>
    internal Span<float> Spectrum => _spectrum;

    public bool IsGood(int channel) => _faults[channel] == ChannelFault.None;

    public Span<float> LogPower(Band band) => _logPower.AsSpan((int)band * ChannelCount, ChannelCount);

    public Span<float> Real(int hz) => _spectrum.AsSpan(2 * hz * ChannelCount, ChannelCount);

    public Span<float> Imaginary(int hz) => _spectrum.AsSpan((2 * hz + 1) * ChannelCount, ChannelCount);

    /// <summary>The RMS amplitude of a band, averaged over the good channels; 0 when there is none.</summary>
    public float MeanMicrovolts(Band band)
    {
        ReadOnlySpan<float> logPower = LogPower(band);
        float sum = 0;
        for (int c = 0; c < logPower.Length; c++)
            sum += IsGood(c) ? MathF.Exp(logPower[c] / 2) : 0;
        return sum / Math.Max(1, GoodCount);
    }

    /// <summary>Fills channel i of this frame from channel <c>channels[i]</c> of <paramref name="source"/>.</summary>
    public void Gather(Frame source, ReadOnlySpan<int> channels)
    {
        Gather<float>(source._logPower, source.ChannelCount, channels, _logPower);
        Gather<float>(source._spectrum, source.ChannelCount, channels, _spectrum);
        Gather<ChannelFault>(source._faults, source.ChannelCount, channels, _faults);
    }

    /// <summary>The log powers of delta, theta, alpha and 13-20 Hz, which are largely free of muscle.</summary>
    internal Vector4 LowBands(int channel) =>
        new(_logPower[channel], _logPower[ChannelCount + channel], _logPower[2 * ChannelCount + channel], _logPower[3 * ChannelCount + channel]);

    /// <summary>The source must have the same channels, and the spectrum if this frame does.</summary>
    internal void CopyFrom(Frame source)
    {
        source.LogPowers.CopyTo(_logPower);
        source.Faults.CopyTo(_faults);
        source.Spectrum[.._spectrum.Length].CopyTo(_spectrum);
    }

    private static void Gather<T>(ReadOnlySpan<T> rows, int width, ReadOnlySpan<int> columns, Span<T> target)
    {
        for (int to = 0, from = 0; to < target.Length; from += width)
        {
            foreach (int column in columns)
                target[to++] = rows[from + column];
        }
    }
}
