using System.Numerics;
using System.Runtime.InteropServices;
using Edge.Dsp.Frames;
using Edge.Inference.Models;
using Edge.Inference.Scoring;

namespace Edge.Inference.NoCalibration;

/// <summary>
/// What the operator looked like at the start of the shift, which is taken as attentive. Once learned it never
/// changes, so it cannot follow an operator who fades slowly. Points are log power in delta, theta, alpha and 13-20 Hz,
/// relative to this and averaged over the good channels.
/// </summary>
internal sealed class Baseline
{
    public const int MaxWindows = (LearningFrames - VerdictWindow.Frames) / StepFrames + 1;

    private const int LearningFrames = 120 * Frame.RateHz, ShortestFrames = 40 * Frame.RateHz, StepFrames = 2 * Frame.RateHz;

    // A lapse must stand three standard deviations above the baseline, and about 2.6 dB however steady that was.
    private const float Deviations = 3, LeastRise = 0.6f, MostRise = 1;

    // In ln(power), from the median. Shutting the eyes moves alpha by up to 2.5; an amplifier's test signal moves it further.
    private const float StrangeAlpha = 4;

    // Two minutes of one state show less of an operator's usual muscle than a calibration does: twice the power more.
    private const float ExtraMuscleHeadroom = 0.7f;

    private readonly int _channels;
    private readonly Vector4[] _levels, _windows = new Vector4[MaxWindows], _steps = new Vector4[LearningFrames / StepFrames];
    private readonly Frame[] _frames;
    private readonly float[] _scratch = new float[LearningFrames];
    private readonly int[] _everyChannel;
    private int _frameCount, _windowCount;

    public Baseline(int channels)
    {
        (_channels, _levels, _everyChannel) = (channels, new Vector4[channels], [.. Enumerable.Range(0, channels)]);
        _frames = [.. Enumerable.Range(0, LearningFrames).Select(_ => new Frame(channels))];
        Muscle = new MuscleGuard(new float[channels]);
    }

    public bool IsLearned => Threshold > 0;

    /// <summary>The <see cref="Rise"/> at which a window is as likely a lapse as not.</summary>
    public float Threshold { get; private set; }

    /// <summary>How much more usable signal it needs.</summary>
    public int SecondsLeft => (LearningFrames - _frameCount + Frame.RateHz - 1) / Frame.RateHz;

    public MuscleGuard Muscle { get; }

    /// <summary>The ten-second points that are pinned as attentive.</summary>
    public ReadOnlySpan<Vector4> Windows => _windows.AsSpan(0, _windowCount);

    /// <summary>
    /// How far theta or alpha has risen against beta. Each is measured from the line between delta and beta, because
    /// blinks and movement tilt the whole spectrum, and a lapse puts a hump on it.
    /// </summary>
    public static float Rise(Vector4 point)
    {
        (float delta, float theta, float alpha, float beta) = (point.X, point.Y, point.Z, point.W);
        float hump = Math.Max(alpha - 0.25f * delta - 0.75f * beta, theta - 0.6f * delta - 0.4f * beta);

        // Blinking less lowers delta, which alone must not count as a hump.
        return Math.Min(hump, Math.Max(theta, alpha) - beta + 0.2f);
    }

    /// <summary>One channel's mean log powers; NaN when it was bad too often.</summary>
    public Vector4 Level(int channel) => _levels[channel];

    public void Learn(Frame frame)
    {
        _frames[_frameCount++].Gather(frame, _everyChannel);
        if (_frameCount < LearningFrames)
            return;

        Fit(LearningFrames);
        if (DropStrangeSteps())
            return;
        for (int i = 0; i < _steps.Length; i++)
            _steps[i] = Vector4.Exp(Mean(i * StepFrames, StepFrames));

        // An operator who already drifts within these two minutes keeps only the part before the change.
        int attentive = Math.Max(ShortestFrames, StepFrames * Cusum.Duration(_steps, Cusum.Significant));
        if (attentive < LearningFrames && Rise(Mean(attentive, LearningFrames - attentive) - Mean(0, attentive)) > LeastRise)
            Fit(attentive);
    }

    /// <summary>Drops what has been gathered so far. It does nothing to a baseline that is already learned.</summary>
    public void StartOver()
    {
        if (!IsLearned)
            _frameCount = 0;
    }

    /// <returns>False when too few of the channels that have a baseline are good.</returns>
    public bool TryPlace(Frame frame, out Vector4 point)
    {
        (point, int known) = (Vector4.Zero, 0);
        for (int c = 0; c < _channels; c++)
        {
            if (frame.IsGood(c) && !float.IsNaN(_levels[c].X))
                (point, known) = (point + frame.LowBands(c) - _levels[c], known + 1);
        }
        point /= Math.Max(1, known);
        return known * 4 >= Math.Max(1, frame.LiveCount);
    }

    /// <summary>The threshold, the muscle ceilings, the levels, then the windows.</summary>
    public float[] Save()
    {
        float[] saved = new float[SavedLength(_channels, _windowCount)];
        SaveTo(saved);
        return saved;
    }

    /// <summary>Room for more windows than there are is filled with NaN.</summary>
    public void SaveTo(Span<float> saved)
    {
        saved.Fill(float.NaN);
        saved[0] = Threshold;
        Muscle.Ceilings.CopyTo(saved[1..]);
        MemoryMarshal.Cast<Vector4, float>(_levels).CopyTo(saved[(1 + _channels)..]);
        MemoryMarshal.Cast<Vector4, float>(Windows).CopyTo(saved[SavedLength(_channels, 0)..]);
    }

    public static int SavedLength(int channels, int windows) => 1 + 5 * channels + 4 * windows;

    /// <summary>One channel's level in a saved baseline; NaN when it has none.</summary>
    public static Vector4 SavedLevel(ReadOnlySpan<float> saved, int channels, int channel) =>
        saved.Length > SavedLength(channels, 0) ? new Vector4(saved[(1 + channels + 4 * channel)..]) : Vector4.NaN;

    /// <summary>Values that do not fit these channels are passed over, and the baseline is learned afresh.</summary>
    public void Restore(ReadOnlySpan<float> saved)
    {
        (int windows, int rest) = Math.DivRem(saved.Length - SavedLength(_channels, 0), 4);
        if (windows is < 1 or > MaxWindows || rest != 0)
            return;
        (Threshold, _windowCount) = (saved[0], windows);
        saved.Slice(1, _channels).CopyTo(Muscle.Ceilings);
        MemoryMarshal.Cast<float, Vector4>(saved.Slice(1 + _channels, 4 * _channels)).CopyTo(_levels);
        MemoryMarshal.Cast<float, Vector4>(saved[(1 + 5 * _channels)..]).CopyTo(_windows);
        while (_windowCount > 1 && float.IsNaN(_windows[_windowCount - 1].X))
            _windowCount--;
    }

    // Steps that cannot be this person's EEG would shift the baseline for the whole shift. They are learned again.
    private bool DropStrangeSteps()
    {
        Span<float> alphas = stackalloc float[_steps.Length];
        for (int i = 0; i < alphas.Length; i++)
            alphas[i] = Mean(i * StepFrames, StepFrames).Z;
        Span<float> sorted = _scratch.AsSpan(0, alphas.Length);
        alphas.CopyTo(sorted);
        sorted.Sort();
        float median = sorted[sorted.Length / 2];

        _frameCount = 0;
        for (int f = 0; f < LearningFrames; f++)
        {
            if (Math.Abs(alphas[f / StepFrames] - median) > StrangeAlpha)
                continue;
            (_frames[_frameCount], _frames[f]) = (_frames[f], _frames[_frameCount]);
            _frameCount++;
        }
        if (_frameCount == LearningFrames)
            return false;
        Threshold = 0;
        return true;
    }

    private void Fit(int frames)
    {
        for (int c = 0; c < _channels; c++)
        {
            (Vector4 sum, int good) = (Vector4.Zero, 0);
            foreach (Frame frame in _frames.AsSpan(0, frames))
            {
                if (frame.IsGood(c))
                    (sum, _scratch[good++]) = (sum + frame.LowBands(c), MuscleGuard.Level(frame, c));
            }
            bool enough = good * 4 >= frames;
            _levels[c] = enough ? sum / good : Vector4.NaN;
            Muscle.Ceilings[c] = MuscleGuard.CeilingOf(_scratch.AsSpan(0, enough ? good : 0)) + ExtraMuscleHeadroom;
        }

        _windowCount = (frames - VerdictWindow.Frames) / StepFrames + 1;
        float squares = 0, total = 0;
        for (int w = 0; w < _windowCount; w++)
        {
            float rise = Rise(_windows[w] = Mean(w * StepFrames, VerdictWindow.Frames));
            (squares, total) = (squares + rise * rise, total + rise);
        }
        float deviation = MathF.Sqrt(Math.Max(0, squares / _windowCount - total * total / (_windowCount * _windowCount)));
        Threshold = Math.Clamp(Deviations * deviation, LeastRise, MostRise);
    }

    private Vector4 Mean(int first, int count)
    {
        Vector4 sum = Vector4.Zero;
        foreach (Frame frame in _frames.AsSpan(first, count))
            sum += TryPlace(frame, out Vector4 point) ? point : Vector4.Zero;
        return sum / count;
    }
}
