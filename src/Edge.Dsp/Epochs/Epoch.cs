using Edge.Dsp.Frames;
using Edge.Dsp.Quality;

namespace Edge.Dsp.Epochs;

/// <summary>One second of every channel: its waveform at 100 Hz (Jeong et al. 2019, 2.4), and the frame of the same second.</summary>
public sealed class Epoch
{
    public const int Length = 100;

    private readonly float[] _waveform;

    /// <summary>An epoch starts out unusable.</summary>
    public Epoch(int channelCount, bool withWaveform = true)
    {
        Frame = new Frame(channelCount);
        Frame.Faults.Fill(ChannelFault.Lost);
        _waveform = withWaveform ? new float[channelCount * Length] : [];
    }

    public Frame Frame { get; }

    /// <summary>Channel by channel, in units of 20 µV and limited to ±5. A bad channel is all zero. Empty if only a frame was kept.</summary>
    public Span<float> Waveform => _waveform;

    public bool IsUsable => Frame.IsUsable;

    /// <summary>An epoch with no waveform, which is enough for the band-power baseline.</summary>
    public static Epoch FromFrame(Frame frame)
    {
        var epoch = new Epoch(frame.ChannelCount, withWaveform: false);
        epoch.Take(frame);
        return epoch;
    }

    public void CopyTo(Epoch target)
    {
        target.Take(Frame);
        Waveform.CopyTo(target.Waveform);
    }

    internal void Take(Frame frame)
    {
        frame.LogPowers.CopyTo(Frame.LogPowers);
        frame.Faults.CopyTo(Frame.Faults);
    }
}
