using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Dsp.Spectra;

namespace Edge.Host.Reports.Evaluation;

/// <summary>The mean band power at each electrode, over the frames that the detectors would have used.</summary>
internal sealed class BandPowers : ISignalSink, IFrameSink
{
    private const double DecibelsPerNat = 4.342944819032518;

    private readonly Dictionary<string, (double[] Sums, int Frames)> _electrodes = new(StringComparer.OrdinalIgnoreCase);
    private IReadOnlyList<string> _channels = [];
    private FrontEnd? _frontEnd;

    /// <summary>Electrodes that are passed over.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>In dB above 1 µV².</summary>
    public Dictionary<string, double> Decibels(Band band) => _electrodes.ToDictionary(
        electrode => electrode.Key, electrode => DecibelsPerNat * electrode.Value.Sums[(int)band] / electrode.Value.Frames, _electrodes.Comparer);

    public void Open(SignalLayout layout) => (_channels, _frontEnd) = (layout.Channels, new FrontEnd(layout, this));

    public void Samples(ReadOnlySpan<float> microvolts) => _frontEnd!.Samples(microvolts);

    public void Gap(double seconds) => _frontEnd?.Gap();

    public void Contact(ReadOnlySpan<float> quality) => _frontEnd!.Contact(quality);

    void IFrameSink.OnFrame(Frame? frame)
    {
        for (int c = 0; frame is { IsUsable: true } && c < frame.ChannelCount; c++)
        {
            if (!frame.IsGood(c) || Electrodes.IndexOf(LeftOut, _channels[c]) >= 0)
                continue;
            (double[] sums, int frames) = _electrodes.TryGetValue(_channels[c], out (double[], int) soFar) ? soFar : (new double[Bands.Count], 0);
            foreach (Band band in Bands.Classic)
                sums[(int)band] += frame.LogPower(band)[c];
            _electrodes[_channels[c]] = (sums, frames + 1);
        }
    }
}
