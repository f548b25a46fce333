using Edge.Dsp.Signals;

namespace Edge.Device.Headsets;

/// <summary>One make of headset. Retrying, and noticing that data has stopped, are the supervisor's work.</summary>
internal interface IHeadsetDriver
{
    /// <summary>Connects once and streams until the link ends or the token is cancelled, leaving nothing open.</summary>
    /// <exception cref="HeadsetException">The link failed for a reason that a person can act on.</exception>
    Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation);
}

internal interface IHeadsetListener : ISignalSink
{
    void Battery(int percent);

    /// <summary>Bytes as the radio delivered them, before decoding. See <see cref="PacketLogFormat"/> for the source.</summary>
    void Packet(int source, ReadOnlySpan<byte> bytes)
    {
    }

    /// <summary>The headset sent something that the decoder does not know, and EEG may have been lost with it.</summary>
    void UnknownBlock(byte tag)
    {
    }
}
