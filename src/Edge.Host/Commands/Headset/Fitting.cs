using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Signals;

namespace Edge.Host.Commands.Headset;

/// <summary>One electrode over the last moments. <c>Fault</c> is the latest one, and none while it is good for most of the time.</summary>
internal sealed record ElectrodeFit(string Name, double Quality, double Microvolts, ChannelFault Fault);

/// <summary>Judges each electrode with the daemon's own front end, over a span short enough to follow a hand adjusting it.</summary>
internal sealed class Fitting : ISignalSink, IFrameSink
{
    private const int KeptFrames = 2 * Frame.RateHz;
    private const double GoodShare = 0.75;

    private readonly Queue<(ChannelFault[] Faults, float[] LogPowers)> _frames = new();
    private IReadOnlyList<string> _channels = [];
    private FrontEnd? _frontEnd;

    /// <summary>Empty until a whole second has come.</summary>
    public IReadOnlyList<ElectrodeFit> Electrodes => _frames.Count == 0 ? [] : [.. _channels.Select(Judge)];

    public void Open(SignalLayout layout)
    {
        (_channels, _frontEnd) = (layout.Channels, new FrontEnd(layout, this));
        _frames.Clear();
    }

    public void Samples(ReadOnlySpan<float> microvolts) => _frontEnd!.Samples(microvolts);

    public void Contact(ReadOnlySpan<float> quality) => _frontEnd!.Contact(quality);

    public void Gap(double seconds)
    {
        _frontEnd?.Gap();
        _frames.Clear();
    }

    void IFrameSink.OnFrame(Frame? frame)
    {
        if (frame is not null)
            _frames.Enqueue((frame.Faults.ToArray(), frame.LogPowers.ToArray()));
        if (_frames.Count > KeptFrames)
            _frames.Dequeue();
    }

    private ElectrodeFit Judge(string name, int channel)
    {
        ChannelFault[] faults = [.. _frames.Select(frame => frame.Faults[channel]).Where(fault => fault != ChannelFault.None)];
        double quality = 1 - (double)faults.Length / _frames.Count;
        double power = _frames.Last().LogPowers.Where((_, i) => i % _channels.Count == channel).Sum(MathF.Exp);
        return new ElectrodeFit(name, quality, Math.Sqrt(power), quality >= GoodShare ? ChannelFault.None : faults[^1]);
    }
}
