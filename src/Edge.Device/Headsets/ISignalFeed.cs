using Edge.Dsp.Signals;

namespace Edge.Device.Headsets;

/// <summary>What the daemon reads EEG from: a supervised headset, the simulator or a replay.</summary>
public interface ISignalFeed : IDisposable
{
    LinkStatus Link { get; }

    /// <summary>
    /// Hands what has arrived to <paramref name="sink"/> on the caller's thread, waiting up to <paramref name="wait"/>
    /// when there is nothing. Allocates nothing while samples flow.
    /// </summary>
    /// <returns>False once the feed has ended. A headset never ends.</returns>
    bool Deliver(ISignalSink sink, TimeSpan wait);
}
