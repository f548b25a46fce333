using Edge.Device.Headsets;
using Edge.Device.Simulation;
using Edge.Dsp.Signals;
using Edge.Storage.Playback;

namespace Edge.Station.Inputs;

/// <summary>Recordings in place of a headset. A file is read in large pieces, which are held here and let out at pace.</summary>
internal sealed class ReplayFeed(Playlist playlist, Pace pace) : ISignalFeed, ISignalSink
{
    private readonly Queue<(Action<ISignalSink>? Event, float[] Microvolts, SignalLayout Layout)> _held = new();
    private SignalLayout _layout = new([], 1);
    private int _sent;

    public LinkStatus Link => new(LinkState.Connected);

    public bool IsSimulated => playlist.IsSimulated;

    public bool Deliver(ISignalSink sink, TimeSpan wait)
    {
        while (_held.Count == 0)
        {
            if (!playlist.Read(this))
                return false;
        }

        (Action<ISignalSink>? happening, float[] microvolts, SignalLayout layout) = _held.Peek();
        happening?.Invoke(sink);
        int channels = layout.Channels.Count;
        int values = microvolts.Length == 0 ? 0 : channels * pace.Release((microvolts.Length - _sent) / channels, layout.SampleRateHz, wait);
        if (values > 0)
            sink.Samples(microvolts.AsSpan(_sent, values));
        _sent += values;
        if (_sent == microvolts.Length)
        {
            _held.Dequeue();
            _sent = 0;
        }
        return true;
    }

    public void Dispose() => playlist.Dispose();

    void ISignalSink.Open(SignalLayout layout)
    {
        _layout = layout;
        _held.Enqueue((sink => sink.Open(layout), [], layout));
    }

    void ISignalSink.Samples(ReadOnlySpan<float> microvolts) => _held.Enqueue((null, microvolts.ToArray(), _layout));

    void ISignalSink.Gap(double seconds) => _held.Enqueue((sink => sink.Gap(seconds), [], _layout));

    void ISignalSink.Contact(ReadOnlySpan<float> quality)
    {
        float[] copy = quality.ToArray();
        _held.Enqueue((sink => sink.Contact(copy), [], _layout));
    }
}
