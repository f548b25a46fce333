using Edge.Dsp.Signals;
using static Edge.Device.Headsets.Muse.MuseProtocol;

namespace Edge.Device.Headsets.Muse;

/// <summary>Joins the per-channel packets of a Muse 2016, 2 or S into whole samples, by their sequence number.</summary>
internal sealed class ClassicDecoder(ISignalSink sink)
{
    /// <summary>How many packets, of 47 ms each, a late channel is waited for. It divides 65536, so slots survive the wrap.</summary>
    private const int Slots = 4;
    private const int SlotValues = ClassicPacket.EegSamples * Channels;
    private const int AllChannels = (1 << Channels) - 1;

    // A number outside these is neither a repeat nor a loss. A run of them means that the counter started afresh.
    private const int FurthestBehind = -32;
    private const int FurthestAhead = 256;
    private const int StraysBeforeRestart = 2 * Channels;

    private readonly float[] values = [.. Enumerable.Repeat(float.NaN, Slots * SlotValues)];
    private readonly int[] arrived = new int[Slots];
    private bool started;
    private ushort next;
    private int lostPackets;
    private int strays;

    public void Decode(int channel, ReadOnlySpan<byte> notification)
    {
        var packet = new ClassicPacket(notification);
        if (!packet.IsWhole || !Admit(packet.Sequence))
            return;
        int slot = packet.Sequence % Slots;
        for (int i = 0; i < ClassicPacket.EegSamples; i++)
            values[slot * SlotValues + i * Channels + channel] = packet.Microvolts(i);
        arrived[slot] |= 1 << channel;
        while (arrived[next % Slots] == AllChannels)
            Advance();
    }

    /// <summary>Frees the slot for <paramref name="sequence"/>, unless its time has passed.</summary>
    private bool Admit(ushort sequence)
    {
        if (!started)
            (started, next) = (true, sequence);
        if ((short)(sequence - next) is < FurthestBehind or > FurthestAhead)
        {
            if (++strays <= StraysBeforeRestart)
                return false;
            for (int i = 0; i < Slots; i++)
                Advance();
            sink.Gap(0);
            (next, lostPackets) = (sequence, 0);
        }
        strays = 0;
        while ((short)(sequence - next) >= Slots)
            Advance();
        return (short)(sequence - next) >= 0;
    }

    private void Advance()
    {
        int slot = next++ % Slots;
        if (arrived[slot] == 0)
        {
            lostPackets++;
            return;
        }
        SampleLoss.Report(sink, Layout, lostPackets * ClassicPacket.EegSamples);
        var samples = values.AsSpan(slot * SlotValues, SlotValues);
        sink.Samples(samples);
        samples.Fill(float.NaN);
        (arrived[slot], lostPackets) = (0, 0);
    }
}
