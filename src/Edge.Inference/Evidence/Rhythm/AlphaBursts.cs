using System.Numerics;
using Edge.Dsp.Frames;
using Edge.Inference.NoCalibration;

namespace Edge.Inference.Evidence.Rhythm;

/// <summary>How far alpha has stood above its neighbours over the last three seconds, against the baseline, in ln(power).</summary>
internal sealed class AlphaBursts
{
    private const int WindowFrames = 3 * Frame.RateHz;

    // Alpha less a mean of delta, theta and 13-20 Hz, weighted so that a change of gain or of slope cancels.
    private static readonly Vector4 Hump = new(-0.15f, -0.25f, 1, -0.6f);

    // One electrode has no other to average with, and its three seconds scatter half as much again.
    private const float OneChannelAllowance = 0.3f;

    private readonly float[] _window = new float[WindowFrames];
    private int _next;

    public AlphaBursts() => Gap();

    /// <summary>What counts as no rise.</summary>
    public float Zero { get; set; }

    /// <summary>NaN when under half of the three seconds could be used.</summary>
    public float Rise
    {
        get
        {
            float sum = 0;
            int count = 0;
            foreach (float hump in _window)
            {
                if (float.IsNaN(hump))
                    continue;
                sum += hump;
                count++;
            }
            return count * 2 >= WindowFrames ? sum / count - Zero : float.NaN;
        }
    }

    /// <summary>The baseline's levels are means, which a lapse within it pulls up. This is how far its median lies from them.</summary>
    public static float MedianOf(Baseline baseline)
    {
        Span<float> humps = stackalloc float[baseline.Windows.Length];
        for (int w = 0; w < humps.Length; w++)
            humps[w] = HumpOf(baseline.Windows[w]);
        humps.Sort();
        return humps[humps.Length / 2];
    }

    public static float HumpOf(Vector4 lowBands) => Vector4.Dot(Hump, lowBands);

    public void Gap() => Array.Fill(_window, float.NaN);

    /// <returns>False when no electrode that can see a lapse is both good and known to the baseline.</returns>
    public bool Add(Frame frame, Sight sight, Baseline baseline)
    {
        float sum = 0;
        int count = 0;
        ReadOnlySpan<int> channels = sight.Channels(frame);
        foreach (int c in channels)
        {
            float hump = HumpOf(frame.LowBands(c) - baseline.Level(c));
            if (!frame.IsGood(c) || float.IsNaN(hump))
                continue;
            sum += hump;
            count++;
        }
        float allowance = channels.Length == 1 ? OneChannelAllowance : 0;
        _window[_next] = frame.IsUsable ? sum / count - allowance : float.NaN;
        _next = (_next + 1) % WindowFrames;
        return count > 0;
    }
}
