using Edge.Dsp.Frames;
using Edge.Dsp.Signals;

namespace Edge.Dsp.Eyes;

/// <summary>Makes one signal of the electrodes that see the eyelids: positive as they close, and negative as they open.</summary>
internal sealed class EyelidSignal(Montage montage)
{
    private readonly int[] _channels = montage.Eyes;
    private readonly float _sign = montage.IsReferencedToForehead ? -1 : 1;

    public int Electrodes => _channels.Length;

    public int GoodElectrodes(Frame frame)
    {
        int good = 0;
        foreach (int c in _channels)
            good += frame.IsGood(c) ? 1 : 0;
        return good;
    }

    /// <summary>
    /// Both lids move together, so it takes what the two sides agree on: the smaller, or zero when their signs differ.
    /// That leaves out sideways glances, and a knock on one electrode.
    /// </summary>
    public float Microvolts(Frame frame, ReadOnlySpan<float> sample)
    {
        float lowest = float.PositiveInfinity;
        float highest = float.NegativeInfinity;
        foreach (int c in _channels)
        {
            if (!frame.IsGood(c))
                continue;
            lowest = Math.Min(lowest, sample[c]);
            highest = Math.Max(highest, sample[c]);
        }
        if (lowest > highest)
            return 0;
        return _sign * Math.Clamp(0, lowest, highest);
    }
}
