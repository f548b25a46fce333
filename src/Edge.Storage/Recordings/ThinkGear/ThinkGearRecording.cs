using Edge.Dsp.Signals;
using Edge.Dsp.Signals.ThinkGear;
using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;

namespace Edge.Storage.Recordings.ThinkGear;

/// <summary>The bytes that a NeuroSky headset sent, saved as they came.</summary>
internal sealed class ThinkGearRecording : IRecording, IBridgesDropouts
{
    private readonly RecordingSource _source;
    private readonly ThinkGearDecoder _decoder = new();
    private readonly byte[] _block = new byte[4096];
    private bool _ended;

    private ThinkGearRecording(RecordingSource source)
    {
        _source = source;
        Channel[] channels = ChannelChoice.Choose(source, ThinkGearDecoder.Layout.Channels);
        Layout = new([channels[0].Name], source.StatedRate(ThinkGearDecoder.Layout.SampleRateHz));
    }

    public string Format => "thinkgear";

    public SignalLayout Layout { get; }

    public double Progress => _source.Progress;

    public long StoredSamples => _decoder.SampleCount;

    private static ReadOnlySpan<byte> RawPacket => [0xAA, 0xAA, 0x04, 0x80, 0x02];

    private static ReadOnlySpan<byte> SummaryPacket => [0xAA, 0xAA, 0x20, 0x02];

    // A dump has no header and may start in mid-packet, so it is known by how often packets start.
    public static IRecording? TryOpen(RecordingSource source)
    {
        ReadOnlySpan<byte> start = source.Content.Start;
        int enough = start.Length / 128 + 2;
        if (start.Count(RawPacket) >= enough)
            return new ThinkGearRecording(source);
        return start.Count(SummaryPacket) >= enough
            ? throw source.Error("this ThinkGear dump has band powers but no raw EEG. Record in raw mode, at 57600 baud.")
            : null;
    }

    public bool Read(ISignalSink sink)
    {
        if (_ended)
            return false;
        int count = _source.Content.Read(_block);
        _decoder.Decode(_block.AsSpan(0, count), sink);
        _ended = count == 0;
        if (_ended && StoredSamples == 0)
            throw _source.Error("none of its ThinkGear packets is whole. Record it again, as raw bytes.");
        if (_ended && _decoder.BadChecksums > 0)
            _source.Warn($"damaged packets are left out ({_decoder.BadChecksums} failed their checksum).");
        return !_ended;
    }

    public void Dispose() => _source.Dispose();
}
