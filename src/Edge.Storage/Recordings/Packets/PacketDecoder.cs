using Edge.Dsp.Signals;
using Edge.Dsp.Signals.Muse;
using Edge.Dsp.Signals.ThinkGear;

namespace Edge.Storage.Recordings.Packets;

/// <summary>Hands each logged packet to its headset's decoder, and passes on the chosen channels.</summary>
internal sealed class PacketDecoder(string kind, int[] chosenChannels) : ISignalSink
{
    private const string Muse = "muse", ThinkGear = "thinkgear";

    private readonly int _channels = LayoutOf(kind)!.Channels.Count;
    private readonly float[] _chosen = new float[chosenChannels.Length];
    private AthenaDecoder? _athena;
    private ClassicDecoder? _classic;
    private ThinkGearDecoder? _thinkGear;
    private long _unknownBlocks;
    private byte _unknownTag;
    private long _lostSamples;

    public ISignalSink Output { get; set; } = null!;

    public long Packets { get; private set; }

    /// <summary>Samples that had every channel.</summary>
    public long WholeSamples { get; private set; }

    /// <summary>What was lost or not understood, or null.</summary>
    public string? Damage => (_unknownBlocks, _lostSamples) switch
    {
        (0, 0) => null,
        (0, _) => $"{_lostSamples} samples were lost on the way from the headset.",
        _ => $"{_unknownBlocks} blocks are of an unknown kind (0x{_unknownTag:x2}), and {_lostSamples} samples were lost.",
    };

    public static SignalLayout? LayoutOf(string kind) => kind switch
    {
        Muse => MuseSignal.Layout,
        ThinkGear => ThinkGearDecoder.Layout,
        _ => null,
    };

    /// <summary>A new connection counts its packets afresh.</summary>
    public void Reconnect()
    {
        _athena = null;
        _classic = null;
        _thinkGear = null;
        if (WholeSamples > 0)
            Output.Gap(0);
    }

    public void Decode(int source, ReadOnlySpan<byte> packet)
    {
        Packets++;
        int classicChannel = source - MuseSignal.FirstClassicCharacteristic;
        if (kind == ThinkGear)
            (_thinkGear ??= new()).Decode(packet, this);
        else if (source is MuseSignal.AthenaCharacteristic or MuseSignal.AthenaSpareCharacteristic)
            (_athena ??= new(this, NoteUnknownBlock)).Decode(packet);
        else if (classicChannel is >= 0 and < MuseSignal.Channels)
            (_classic ??= new(this)).Decode(classicChannel, packet);
    }

    void ISignalSink.Open(SignalLayout layout) => throw new InvalidOperationException("A decoder does not open its sink.");

    void ISignalSink.Samples(ReadOnlySpan<float> microvolts)
    {
        for (int at = 0; at < microvolts.Length; at += _channels)
        {
            ReadOnlySpan<float> sample = microvolts.Slice(at, _channels);
            if (sample.Contains(float.NaN))
                _lostSamples++;
            else
                WholeSamples++;
            for (int i = 0; i < _chosen.Length; i++)
                _chosen[i] = sample[chosenChannels[i]];
            Output.Samples(_chosen);
        }
    }

    void ISignalSink.Gap(double seconds) => Output.Gap(seconds);

    // Only a NeuroSky gives it, for its one channel.
    void ISignalSink.Contact(ReadOnlySpan<float> quality) => Output.Contact(quality);

    private void NoteUnknownBlock(byte tag)
    {
        _unknownBlocks++;
        _unknownTag = tag;
    }
}
