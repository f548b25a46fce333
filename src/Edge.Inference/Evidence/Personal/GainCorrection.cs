using System.Numerics;
using System.Numerics.Tensors;
using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Models;

namespace Edge.Inference.Evidence.Personal;

/// <summary>
/// Brings a signal that is much weaker or stronger than in training back to the attentive level. Every band must have moved
/// the same way, and not to where the model learned a lapse. The shape of the spectrum is left for the model to judge.
/// </summary>
internal sealed class GainCorrection(SignalLevels trained)
{
    // In ln(power).
    private const float StartBeyond = 0.9f, StopBeyond = 0.4f;

    private const int LeastFrames = 2 * Frame.RateHz, MemoryFrames = 10 * Frame.RateHz;

    private readonly Vector4 _attentive = new(trained.Attentive);
    private readonly Vector4 _inattentive = new(trained.Inattentive);
    private Vector4 _level;
    private int _frames;

    /// <summary>What is being taken off, in ln(power); 0 while the signal is left alone.</summary>
    public float LogGain { get; private set; }

    /// <param name="frame">It is corrected in place.</param>
    /// <param name="channels">Those that the model uses.</param>
    public void Apply(Frame frame, ReadOnlySpan<int> channels)
    {
        Follow(frame, channels);
        if (LogGain == 0)
            return;
        TensorPrimitives.Subtract(frame.LogPowers, LogGain, frame.LogPowers);
        TensorPrimitives.Multiply(frame.Spectrum, MathF.Exp(-LogGain / 2), frame.Spectrum);
    }

    private void Follow(Frame frame, ReadOnlySpan<int> channels)
    {
        Vector4 sum = Vector4.Zero;
        int good = 0;
        foreach (int c in channels)
        {
            if (!frame.IsGood(c))
                continue;
            sum += frame.LowBands(c);
            good++;
        }
        if (good == 0 || !frame.IsUsable)
            return;

        _frames = Math.Min(_frames + 1, MemoryFrames);
        _level += (sum / good - _level) / _frames;
        float margin = LogGain == 0 ? StartBeyond : StopBeyond;
        Vector4 change = _level - _attentive;
        bool allHaveMoved = Vector4.GreaterThanAll(change, new Vector4(margin)) || Vector4.LessThanAll(change, new Vector4(-margin));
        bool isUnlikeLapse = Vector4.DistanceSquared(_level, _inattentive) > Bands.BelowMuscle * margin * margin;
        LogGain = allHaveMoved && isUnlikeLapse && _frames >= LeastFrames ? Vector4.Sum(change) / Bands.BelowMuscle : 0;
    }
}
