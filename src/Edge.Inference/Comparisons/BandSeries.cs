using System.Numerics;
using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Dsp.Spectra;

namespace Edge.Inference.Comparisons;

/// <summary>Collects the four channel-averaged band amplitudes of each usable second of a recording.</summary>
public sealed class BandSeries(bool inattentive, bool wavelets) : ISignalSink, IFrameSink
{
    private readonly List<Vector4> _microvolts = [];
    private FrontEnd? _frontEnd;
    private int _frames;

    internal bool Inattentive => inattentive;

    internal IReadOnlyList<Vector4> Microvolts => _microvolts;

    public void Open(SignalLayout layout) => _frontEnd = new FrontEnd(layout, this);

    public void Samples(ReadOnlySpan<float> microvolts) => _frontEnd!.Samples(microvolts);

    public void Gap(double seconds) => _frontEnd!.Gap();

    public void Contact(ReadOnlySpan<float> quality) => _frontEnd!.Contact(quality);

    void IFrameSink.OnFrame(Frame? frame)
    {
        if (++_frames % Frame.RateHz != 0 || frame is not { IsUsable: true })
            return;
        _microvolts.Add(wavelets
            ? Enumerable.Range(0, frame.ChannelCount).Where(frame.IsGood)
                .Aggregate(Vector4.Zero, (sum, c) => sum + new Vector4(WaveletPackets.Microvolts(_frontEnd!.LastSecond(c)))) / frame.GoodCount
            : new Vector4([.. Bands.Classic.ToArray().Select(frame.MeanMicrovolts)]));
    }
}
