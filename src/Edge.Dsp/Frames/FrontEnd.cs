using System.Numerics;
using Edge.Dsp.Filters;
using Edge.Dsp.Quality;
using Edge.Dsp.Signals;
using Edge.Dsp.Spectra;

namespace Edge.Dsp.Frames;

/// <summary>
/// Samples in, frames out: resample to 128 Hz, band-pass 2-42 Hz, and a 1 s Hann FFT six times a second (Park et al.
/// 2021, 3.2.1). It is causal, clocked by sample count alone, and allocates nothing once built.
/// </summary>
public sealed class FrontEnd
{
    public const int RateHz = 128;

    /// <summary>Slower sources do not reach the top band.</summary>
    private const int MinInputRateHz = 90;

    private const int FilterOrder = 4;
    private const float NoContactBelow = 0.1f;

    // Keeps the logarithm of a flat channel finite.
    private const float PowerFloor = 1e-3f;

    private readonly IFrameSink _sink;
    private readonly int _channels;
    private readonly SampleGuard[] _guards;
    private readonly ChannelJudge[] _judges;
    private readonly Resampler _resampler;
    private readonly BandPass _filter;
    private readonly HannSpectrum _fft = new(RateHz);
    private readonly Vector<float>[] _raw, _sample, _ring, _falls;
    private readonly Vector<float>[] _real = new Vector<float>[RateHz / 2], _imaginary = new Vector<float>[RateHz / 2];
    private readonly Vector<float>[] _power = new Vector<float>[RateHz / 2];
    private readonly float[] _contact;
    private readonly SlowWaveform _slow;
    private readonly Frame _frame;
    private int _oldest, _filled, _frameCredit;

    /// <inheritdoc cref="Require"/>
    public FrontEnd(SignalLayout layout, IFrameSink sink, bool keepSpectrum = false)
    {
        Require(layout);
        (_sink, _channels) = (sink, layout.Channels.Count);
        int groups = Lanes.GroupsFor(_channels);
        _resampler = new Resampler(groups, layout.SampleRateHz, RateHz);
        _filter = new BandPass(groups, FilterOrder, lowHz: 2, highHz: 42, RateHz);
        _guards = [.. Enumerable.Range(0, groups).Select(_ => new SampleGuard())];
        _judges = [.. Enumerable.Range(0, groups).Select(_ => new ChannelJudge(_filter))];
        (_raw, _sample, _falls) = (new Vector<float>[groups], new Vector<float>[groups], new Vector<float>[groups]);
        _ring = new Vector<float>[groups * RateHz];
        _contact = new float[_channels];
        _slow = new SlowWaveform(groups);
        _frame = new Frame(_channels, keepSpectrum) { Slow = _slow };
        ForgetContact();
    }

    public bool KeepsSpectrum => _frame.HasSpectrum;

    /// <summary>How many more samples complete the next frame.</summary>
    internal int SamplesUntilFrame => _resampler.InputsFor((RateHz - _frameCredit + Frame.RateHz - 1) / Frame.RateHz);

    /// <exception cref="InvalidDataException">The layout has no channels, too many, or a rate that cannot be used.</exception>
    public static void Require(SignalLayout layout)
    {
        if (layout.Channels.Count is 0 or > SignalLayout.MaxChannels)
            throw new InvalidDataException($"the signal has {layout.Channels.Count} channels; 1 to {SignalLayout.MaxChannels} can be scored.");
        if (layout.SampleRateHz is not (>= MinInputRateHz and <= SignalLayout.MaxSampleRateHz))
            throw new InvalidDataException($"the signal is sampled at {layout.SampleRateHz} Hz; record raw EEG at {MinInputRateHz} Hz or more.");
    }

    /// <inheritdoc cref="ISignalSink.Samples"/>
    public void Samples(ReadOnlySpan<float> microvolts)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(microvolts.Length % _channels, 0, nameof(microvolts));
        SampleGuard[] guards = _guards;
        Span<Vector<float>> raw = _raw.AsSpan(0, guards.Length);
        Span<Vector<float>> sample = _sample.AsSpan(0, guards.Length);
        for (; !microvolts.IsEmpty; microvolts = microvolts[_channels..])
        {
            microvolts[.._channels].CopyTo(Lanes.AsFloats(raw));
            for (int g = 0; g < guards.Length; g++)
                sample[g] = guards[g].Pass(raw[g]);
            if (_resampler.ChangesNothing)
            {
                Advance(sample);
                continue;
            }
            _resampler.Push(sample);
            while (_resampler.TryPull(sample))
                Advance(sample);
        }
    }

    /// <inheritdoc cref="ISignalSink.Contact"/>
    public void Contact(ReadOnlySpan<float> quality) => quality.CopyTo(_contact);

    /// <summary>Until told otherwise, every electrode is taken to have contact.</summary>
    public void ForgetContact() => Array.Fill(_contact, 1);

    /// <summary>Forgets the past, so that no frame spans a gap. The frame clock keeps its beat.</summary>
    public void Gap()
    {
        _filled = 0;
        _resampler.Reset();
        _filter.Reset();
        _slow.Reset();
        for (int g = 0; g < _guards.Length; g++)
        {
            _guards[g].Reset();
            _judges[g].Reset();
        }
    }

    /// <summary>A copy of one channel's filtered signal behind the current frame, oldest first.</summary>
    public float[] LastSecond(int channel) => [.. Enumerable.Range(_oldest, RateHz)
        .Select(i => _ring[channel / Vector<float>.Count * RateHz + i % RateHz][channel % Vector<float>.Count])];

    /// <summary>Whether the channel carried loud mains in the current frame, for whoever uses its waveform.</summary>
    internal bool IsHumming(int channel) => _judges[channel / Vector<float>.Count].Humming[channel % Vector<float>.Count] != 0;

    private void Advance(Span<Vector<float>> sample)
    {
        _slow.Add(sample);
        _filter.Apply(sample);
        for (int g = 0; g < sample.Length; g++)
            _ring[g * RateHz + _oldest] = sample[g];
        _oldest = (_oldest + 1) % RateHz;
        _filled = Math.Min(_filled + 1, RateHz);
        _frameCredit += Frame.RateHz;
        if (_frameCredit < RateHz)
            return;

        _frameCredit -= RateHz;
        foreach (SampleGuard guard in _guards)
            guard.EndHop();
        _sink.OnFrame(_filled == RateHz ? Analyse() : null);
        _slow.StartFrame();
    }

    private Frame Analyse()
    {
        for (int g = 0; g < _guards.Length; g++)
            AnalyseGroup(g);
        HeadJudge.MarkWhiteNoise(_frame.Faults, Lanes.AsFloats(_falls));
        return _frame;
    }

    private void AnalyseGroup(int group)
    {
        _fft.Transform(_ring.AsSpan(group * RateHz, RateHz), _oldest, _real, _imaginary);
        Span<Vector<float>> power = _power;
        ReadOnlySpan<Vector<float>> real = _real.AsSpan(0, power.Length);
        ReadOnlySpan<Vector<float>> imaginary = _imaginary.AsSpan(0, power.Length);
        for (int hz = 0; hz < power.Length; hz++)
            power[hz] = real[hz] * real[hz] + imaginary[hz] * imaginary[hz];

        int first = group * Vector<float>.Count;
        for (Band band = 0; (int)band < Bands.Count; band++)
        {
            var sum = new Vector<float>(PowerFloor);
            foreach (Vector<float> bin in _power.AsSpan(band.LowHz()..band.HighHz()))
                sum += bin;
            Store(Vector.Log(sum), _frame.LogPower(band)[first..]);
        }
        for (int hz = 1; _frame.HasSpectrum && hz < Frame.SpectrumBins; hz++)
        {
            Store(_real[hz], _frame.Real(hz)[first..]);
            Store(_imaginary[hz], _frame.Imaginary(hz)[first..]);
        }

        Vector<int> faults = _judges[group].Judge(_power, _guards[group]);
        _falls[group] = _judges[group].LongFall;
        for (int c = first; c < Math.Min(_channels, first + Vector<float>.Count); c++)
            _frame.Faults[c] = _contact[c] < NoContactBelow ? ChannelFault.NoContact : (ChannelFault)faults[c - first];
    }

    private static void Store(Vector<float> lanes, Span<float> target)
    {
        if (!lanes.TryCopyTo(target))
            Lanes.AsFloats(new Span<Vector<float>>(ref lanes))[..target.Length].CopyTo(target);
    }
}
