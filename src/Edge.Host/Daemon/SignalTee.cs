using Edge.Dsp.Signals;

namespace Edge.Host.Daemon;

/// <summary>Gives the signal to several sinks, the latest added first.</summary>
internal sealed class SignalTee(params ISignalSink[] sinks) : ISignalSink
{
    private ISignalSink[] _sinks = sinks;

    public void Add(ISignalSink sink) => _sinks = [sink, .. _sinks];

    public void Open(SignalLayout layout)
    {
        foreach (ISignalSink sink in _sinks)
            sink.Open(layout);
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        foreach (ISignalSink sink in _sinks)
            sink.Samples(microvolts);
    }

    public void Gap(double seconds)
    {
        foreach (ISignalSink sink in _sinks)
            sink.Gap(seconds);
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        foreach (ISignalSink sink in _sinks)
            sink.Contact(quality);
    }
}
