using Edge.Dsp.Signals;
using Edge.Inference.NoCalibration;

namespace Edge.Inference.Evidence.Rhythm;

/// <summary>How much alpha this operator usually starts a shift with. A baseline with much more was taken from someone already drowsy.</summary>
internal sealed class EarlierShifts
{
    // In ln(power). Six drivers' baselines differed from day to day by at most 0.3.
    private const float DoubtfulExcess = 0.6f;

    private readonly int[] _channels;
    private readonly float[] _usualHumps;

    /// <summary>Shifts on another headset are passed over.</summary>
    public EarlierShifts(IReadOnlyList<string> channels, IEnumerable<(IReadOnlyList<string> Channels, float[] Baseline)> earlier)
    {
        int[] rear = new Montage(channels).Rear;
        _channels = rear.Length > 0 ? rear : [.. Enumerable.Range(0, channels.Count)];
        Baseline[] baselines = [.. earlier.Where(shift => shift.Channels.SequenceEqual(channels))
            .Select(shift => Restored(channels.Count, shift.Baseline)).Where(baseline => baseline.IsLearned)];
        _usualHumps = [.. _channels.Select(c => LowerMedian(baselines.Select(baseline => AlphaBursts.HumpOf(baseline, c))))];
    }

    public bool Doubts(Baseline today)
    {
        float excess = 0;
        int count = 0;
        for (int i = 0; i < _channels.Length; i++)
        {
            float difference = AlphaBursts.HumpOf(today, _channels[i]) - _usualHumps[i];
            if (float.IsNaN(difference))
                continue;
            excess += difference;
            count++;
        }
        return excess > DoubtfulExcess * count;
    }

    private static Baseline Restored(int channels, float[] saved)
    {
        var baseline = new Baseline(channels);
        baseline.Restore(saved);
        return baseline;
    }

    // Of two shifts, the more alert one is the standard.
    private static float LowerMedian(IEnumerable<float> values)
    {
        float[] sorted = [.. values.Where(float.IsFinite).Order()];
        return sorted.Length > 0 ? sorted[(sorted.Length - 1) / 2] : float.NaN;
    }
}
