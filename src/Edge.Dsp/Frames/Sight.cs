using Edge.Dsp.Quality;
using Edge.Dsp.Signals;

namespace Edge.Dsp.Frames;

/// <summary>Which electrodes can see a lapse: those behind the forehead, or all of them on a headset that has none there.</summary>
internal sealed class Sight(IReadOnlyList<string> channels)
{
    private readonly Montage _montage = new(channels);
    private readonly int[] _all = [.. Enumerable.Range(0, channels.Count)];

    /// <summary>Rear electrodes that were never switched on are no part of the headset. A Muse has no such switch.</summary>
    public ReadOnlySpan<int> Channels(Frame frame)
    {
        foreach (int c in _montage.Rear)
        {
            if (frame.Faults[c] != ChannelFault.Off || _montage.IsReferencedToForehead)
                return _montage.Rear;
        }
        return _all;
    }

    /// <summary>Whether all of them are bad. The rest may look fine, and would go on looking fine through a lapse.</summary>
    public bool IsBlind(Frame frame)
    {
        foreach (int c in Channels(frame))
        {
            if (frame.IsGood(c))
                return false;
        }
        return true;
    }
}
