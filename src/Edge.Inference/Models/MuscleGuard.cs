using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Spectra;

namespace Edge.Inference.Models;

/// <summary>
/// Rejects a channel with far more power above 20 Hz than this operator normally shows on it. A clenched jaw looks like
/// hard concentration to every detector, and no fixed limit catches it, because people and electrodes differ tenfold.
/// </summary>
internal sealed class MuscleGuard(float[] ceilings)
{
    // Two robust standard deviations above the usual level, and then this much more power for another day's fitting.
    private const double Deviations = 2, Headroom = 2;

    /// <summary>For each channel, the highest level that passes.</summary>
    public float[] Ceilings => ceilings;

    /// <summary>Each group is one state of the operator; the ceiling suits the loudest.</summary>
    public static MuscleGuard Fit(IEnumerable<IReadOnlyList<Frame>> groups, int channels) =>
        new([.. Enumerable.Range(0, channels).Select(c =>
            groups.Max(frames => CeilingOf([.. frames.Where(frame => frame.IsGood(c)).Select(frame => Level(frame, c))])))]);

    /// <summary>The mean log power of the two bands above 20 Hz.</summary>
    public static float Level(Frame frame, int channel) => (frame.LogPower(Band.HighBeta)[channel] + frame.LogPower(Band.Gamma)[channel]) / 2;

    /// <summary>Sorts <paramref name="levels"/>. With none, nothing is rejected.</summary>
    public static float CeilingOf(Span<float> levels)
    {
        if (levels.IsEmpty)
            return float.MaxValue;
        levels.Sort();
        double deviation = (levels[levels.Length * 3 / 4] - levels[levels.Length / 4]) / 1.349;
        return (float)(levels[levels.Length / 2] + Deviations * deviation + Math.Log(Headroom));
    }

    public void Mark(Frame frame)
    {
        for (int c = 0; c < ceilings.Length; c++)
        {
            if (frame.IsGood(c) && Level(frame, c) > ceilings[c])
                frame.Faults[c] = ChannelFault.Muscle;
        }
    }
}
