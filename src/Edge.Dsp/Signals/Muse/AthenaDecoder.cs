using static Edge.Dsp.Signals.Muse.MuseSignal;

namespace Edge.Dsp.Signals.Muse;

/// <summary>Takes the four scalp channels from a Muse S Athena's notifications, and finds losses by the block counter.</summary>
/// <param name="sink">Takes the EEG.</param>
/// <param name="onUnknownBlock">Told the tag of each block that cannot be read, which costs the rest of its packet.</param>
internal sealed class AthenaDecoder(ISignalSink sink, Action<byte>? onUnknownBlock = null)
{
    private const int CountsPerBlock = 16;

    /// <summary>At seven blocks a packet, the one-byte block counter may have come full circle beyond this.</summary>
    private const int FurthestPackets = 32;

    private ushort? _lastPacket;
    private byte? _nextBlock;

    public void Decode(ReadOnlySpan<byte> notification)
    {
        while (AthenaPacket.TryRead(ref notification, out var packet))
        {
            int ahead = _lastPacket is { } last ? (short)(packet.Counter - last) : 1;
            if (ahead is <= 0 and >= -FurthestPackets)
                continue;
            while (packet.TryReadBlock(out byte tag, out byte index, out var data))
            {
                if (tag is not (AthenaPacket.FourChannelEeg or AthenaPacket.EightChannelEeg))
                    continue;
                int stride = tag == AthenaPacket.FourChannelEeg ? 4 : 8;
                if (Math.Abs(ahead) > FurthestPackets)
                    sink.Gap(0);
                else
                    SampleLoss.Report(sink, Layout, (byte)(index - (_nextBlock ?? index)) * CountsPerBlock / stride);
                (_lastPacket, _nextBlock, ahead) = (packet.Counter, (byte)(index + 1), 1);
                Deliver(data, stride);
            }
            if (packet.UnreadTag is { } unknown)
                onUnknownBlock?.Invoke(unknown);
        }
    }

    private void Deliver(ReadOnlySpan<byte> data, int stride)
    {
        Span<float> microvolts = stackalloc float[CountsPerBlock / stride * Channels];
        for (int i = 0; i < microvolts.Length; i++)
            microvolts[i] = (AthenaPacket.EegCount(data, i / Channels * stride + i % Channels) - 8192) * (1450f / 16383);
        sink.Samples(microvolts);
    }
}
