using Edge.Dsp.Signals;
using Edge.Inference.NoCalibration;

namespace Edge.Inference.Evidence.Rhythm;

/// <summary>How much alpha this operator usually starts a shift with. A baseline with much more was taken from someone already drowsy.</summary>
internal sealed class EarlierShifts(IReadOnlyList<string> channels, OperatorProfile profile)
{
    // In ln(power). Six drivers' baselines differed from one drive to the next by under 0.3.
    private const float DoubtfulExcess = 0.6f;

    private const int MostShifts = 8;

    private readonly int[] _compared = new Montage(channels).Rear is { Length: > 0 } rear ? rear : [.. Enumerable.Range(0, channels.Count)];

    /// <summary>Shifts on another headset are passed over. Of the rest, half must have begun with much less alpha.</summary>
    public bool Doubts(float[] today)
    {
        int compared = 0, exceeded = 0;
        for (int i = 0; i < profile.EarlierBaselines.Count && compared < MostShifts; i++)
        {
            (IReadOnlyList<string> earlierChannels, float[] earlier) = profile.EarlierBaselines[i];
            float excess = IsSameHeadset(earlierChannels) ? Excess(today, earlier) : float.NaN;
            compared += float.IsNaN(excess) ? 0 : 1;
            exceeded += excess > DoubtfulExcess ? 1 : 0;
        }
        return exceeded > 0 && exceeded * 2 >= compared;
    }

    private bool IsSameHeadset(IReadOnlyList<string> others)
    {
        bool isSame = others.Count == channels.Count;
        for (int c = 0; isSame && c < others.Count; c++)
            isSame = others[c] == channels[c];
        return isSame;
    }

    // NaN when the two have no channel in common.
    private float Excess(float[] today, float[] earlier)
    {
        float sum = 0;
        int count = 0;
        foreach (int c in _compared)
        {
            float excess = AlphaBursts.HumpOf(Baseline.SavedLevel(today, channels.Count, c) - Baseline.SavedLevel(earlier, channels.Count, c));
            if (float.IsNaN(excess))
                continue;
            sum += excess;
            count++;
        }
        return sum / count;
    }
}
