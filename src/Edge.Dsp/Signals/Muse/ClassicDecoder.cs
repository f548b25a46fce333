using static Edge.Dsp.Signals.Muse.MuseSignal;

namespace Edge.Dsp.Signals.Muse;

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

    private readonly float[] _values = [.. Enumerable.Repeat(float.NaN, Slots * SlotValues)];
    private readonly int[] _arrived = new int[Slots];
    private bool _started;
    private ushort _next;
    private int _lostPackets;
    private int _strays;

    public void Decode(int channel, ReadOnlySpan<byte> notification)
    {
        var packet = new ClassicPacket(notification);
        if (!packet.IsWhole || !Admit(packet.Sequence))
            return;
        int slot = packet.Sequence % Slots;
        for (int i = 0; i < ClassicPacket.EegSamples; i++)
            _values[slot * SlotValues + i * Channels + channel] = packet.Microvolts(i);
        _arrived[slot] |= 1 << channel;
        while (_arrived[_next % Slots] == AllChannels)
            Advance();
    }

    /// <summary>Frees the slot for <paramref name="sequence"/>, unless its time has passed.</summary>
    private bool Admit(ushort sequence)
    {
        if (!_started)
            (_started, _next) = (true, sequence);
        if ((short)(sequence - _next) is < FurthestBehind or > FurthestAhead)
        {
            if (++_strays <= StraysBeforeRestart)
                return false;
            for (int i = 0; i < Slots; i++)
                Advance();
            sink.Gap(0);
            (_next, _lostPackets) = (sequence, 0);
        }
        _strays = 0;
        while ((short)(sequence - _next) >= Slots)
            Advance();
        return (short)(sequence - _next) >= 0;
    }

    private void Advance()
    {
        int slot = _next++ % Slots;
        if (_arrived[slot] == 0)
        {
            _lostPackets++;
            return;
        }
        SampleLoss.Report(sink, Layout, _lostPackets * ClassicPacket.EegSamples);
        var samples = _values.AsSpan(slot * SlotValues, SlotValues);
        sink.Samples(samples);
        samples.Fill(float.NaN);
        (_arrived[slot], _lostPackets) = (0, 0);
    }
}
