using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Spectra;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Storage.Shifts;

/// <summary>One second of a shift. The daemon fills a pool of these again and again, so it is mutable and keeps its buffers.</summary>
public sealed class StoredSecond
{
    // A frame is its log powers as little-endian 16-bit counts of 1/512, and then a fault byte for each channel.
    private const int BytesPerChannel = 2 * Bands.Count + 1;
    private const float CountsPerNat = 512;

    private readonly ArrayBufferWriter<byte> _frames, _raw = new();

    /// <summary>Frames of up to this many channels are added without allocating.</summary>
    public StoredSecond(int channels = 1) => _frames = new(Frame.RateHz * BytesPerChannel * channels);

    /// <summary>Counts from 1, and covers the time from one less to this many seconds into the shift.</summary>
    public long Second { get; set; }

    public DateTimeOffset Time { get; set; }

    public Verdict Verdict { get; set; }

    public VerdictBasis Basis { get; set; }

    public bool Armed { get; set; }

    public AlertStatus Alert { get; set; }

    public float Quality { get; set; }

    public FlightValues Flight { get; set; }

    public StoredEstimate? ReactionMs { get; set; }

    public StoredEstimate? Kss { get; set; }

    /// <summary>Unfiltered samples, interleaved by channel, when the station keeps them. They came during this second, give or take a packet.</summary>
    public ReadOnlySpan<float> RawMicrovolts => MemoryMarshal.Cast<byte, float>(_raw.WrittenSpan);

    internal bool IsEscalated { get; set; }

    internal FatigueReading? Fatigue { get; set; }

    internal ArrayBufferWriter<byte> FrameBytes => _frames;

    internal ArrayBufferWriter<byte> RawBytes => _raw;

    public void Clear()
    {
        _frames.ResetWrittenCount();
        _raw.ResetWrittenCount();
    }

    public void AddRaw(ReadOnlySpan<float> microvolts) => _raw.Write(MemoryMarshal.AsBytes(microvolts));

    public void Add(Frame frame)
    {
        ReadOnlySpan<float> logPowers = frame.LogPowers;
        Span<byte> bytes = _frames.GetSpan(BytesPerChannel * frame.ChannelCount);
        for (int i = 0; i < logPowers.Length; i++)
            BinaryPrimitives.WriteInt16LittleEndian(bytes[(2 * i)..], (short)MathF.Round(logPowers[i] * CountsPerNat));
        MemoryMarshal.AsBytes(frame.Faults).CopyTo(bytes[(2 * logPowers.Length)..]);
        _frames.Advance(BytesPerChannel * frame.ChannelCount);
    }

    /// <summary>The frames without the muscle marks of the detector of the time, since a new model makes its own.</summary>
    internal Frame[] TrainingFrames(int channels)
    {
        Frame[] frames = Frames(channels);
        foreach (Frame frame in frames)
            MemoryMarshal.AsBytes(frame.Faults).Replace((byte)ChannelFault.Muscle, (byte)ChannelFault.None);
        return frames;
    }

    /// <summary>Six frames, or fewer around a gap.</summary>
    public Frame[] Frames(int channels) => channels == 0 || _frames.WrittenCount % (BytesPerChannel * channels) != 0 ? [] :
        [.. _frames.WrittenSpan.ToArray().Chunk(BytesPerChannel * channels).Select(bytes =>
        {
            var frame = new Frame(channels);
            for (int i = 0; i < frame.LogPowers.Length; i++)
                frame.LogPowers[i] = BinaryPrimitives.ReadInt16LittleEndian(bytes.AsSpan(2 * i)) / CountsPerNat;
            MemoryMarshal.Cast<byte, ChannelFault>(bytes.AsSpan(^channels)).CopyTo(frame.Faults);
            return frame;
        })];
}
