using Edge.Device.Headsets;
using Edge.Dsp.Signals;

namespace Edge.Device.Simulation;

/// <summary>A simulated operator in place of a headset, for <paramref name="seconds"/> of signal.</summary>
public sealed class SimulatedFeed(SimulatedOperator source, Pace pace, double seconds = double.PositiveInfinity) : ISignalFeed
{
    private const int MostSamples = 64;

    private readonly float[] _buffer = new float[MostSamples * source.Layout.Channels.Count];
    private bool _opened;

    public SimulatedOperator Operator => source;

    public LinkStatus Link => new(LinkState.Connected);

    public bool Deliver(ISignalSink sink, TimeSpan wait)
    {
        if (!_opened)
            sink.Open(source.Layout);
        _opened = true;
        Span<float> due = _buffer.AsSpan(0, pace.Release(MostSamples, source.Layout.SampleRateHz, wait) * source.Layout.Channels.Count);
        source.Fill(due);
        if (!due.IsEmpty)
            sink.Samples(due);
        return source.Seconds < seconds;
    }

    public void Dispose()
    {
        // It holds nothing.
    }
}
