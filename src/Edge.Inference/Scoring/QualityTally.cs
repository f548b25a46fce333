using Edge.Dsp.Frames;
using Edge.Dsp.Quality;

namespace Edge.Inference.Scoring;

/// <summary>Sums up the frames of one second. A channel is named when it was bad in at least half of them.</summary>
internal sealed class QualityTally(int channels)
{
    private readonly int[] _badFrames = new int[channels];
    private readonly ChannelFault[] _latest = new ChannelFault[channels];
    private int _frames;

    public void Add(Frame frame)
    {
        _frames++;
        for (int c = 0; c < channels; c++)
        {
            if (!frame.IsGood(c))
                (_badFrames[c], _latest[c]) = (_badFrames[c] + 1, frame.Faults[c]);
        }
    }

    /// <summary>Gives the share of good channels, and starts afresh.</summary>
    public float Take(out ChannelFaults faults)
    {
        faults = default;
        int good = 0;
        for (int c = 0; c < channels; c++)
        {
            good += _frames - _badFrames[c];
            faults[c] = _frames > 0 && _badFrames[c] * 2 >= _frames ? _latest[c] : ChannelFault.None;
        }
        float quality = good == 0 ? 0 : (float)good / (_frames * channels);
        Array.Clear(_badFrames);
        _frames = 0;
        return quality;
    }
}
