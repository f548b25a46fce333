using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Dsp.Spectra;
using Edge.Inference.Alerts;
using Edge.Inference.Models;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.SlowWaves;

/// <summary>
/// The EEG has slowed, as it does in sleep. Blinks and movement are slow too, but blinks are brief and movement brings
/// muscle with it. So the slowing must last, and is measured against the power above 20 Hz. All ratios are natural logs.
/// </summary>
internal sealed class SlowWaveEvidence : IEvidence
{
    // Light sleep: delta stands well above the fast bands, and much further than it did earlier today.
    private const float LeastTilt = 1.8f, LeastTiltRise = 1.5f;
    private const int LeastLearnedSeconds = 10, LearningSeconds = 120;

    // Deep sleep needs nothing learned: waves that are large for most of the second. 20 µV RMS is about 60 µV from trough to peak.
    private const float LargeRmsMicrovolts = 20, LargeMicrovolts = 12, LargeShare = 0.65f, LargeTilt = 3.5f;

    // Every ratio must be this much higher for an operator who keeps answering promptly.
    private const float ReluctantRise = 0.7f;

    private readonly Sight _sight;
    private readonly ChannelLevel _tilt;
    private SustainedSign _slow, _large;
    private int _closures;
    private bool _hadClosed;
    private Waves _waves;

    public SlowWaveEvidence(SignalLayout layout, float[] memory)
    {
        _sight = new Sight(layout.Channels);
        _tilt = new ChannelLevel(layout.Channels.Count, LearningSeconds);
        if (memory.Length != 1 + _tilt.SavedLength)
            return;
        _large = memory[0] != 0 ? SustainedSign.Raised : default;
        _slow = _large;
        _tilt.Restore(memory.AsSpan(1));
    }

    private bool IsRaised => _slow.IsRaised || _large.IsRaised;

    public bool Add(Frame frame)
    {
        foreach (int c in _sight.Channels(frame))
        {
            if (!frame.IsGood(c) || frame.Slow is not { } slow)
                continue;
            float fast = MuscleGuard.Level(frame, c);
            _tilt.Add(c, frame.LogPower(Band.Delta)[c] - fast);
            ReadOnlySpan<float> values = slow.Microvolts;
            for (int i = c; i < values.Length; i += slow.Stride)
            {
                _waves.Large += Math.Abs(values[i]) > LargeMicrovolts ? 1 : 0;
                _waves.Squares += values[i] * values[i];
            }
            _waves.Count += slow.Count;
            _waves.Fast += slow.Count * fast;
        }
        return true;
    }

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        float margin = ReluctantRise * moment.Own.Reluctance;
        bool wavesAreLarge = WavesAreLarge(margin);
        _waves = default;
        _tilt.EndSecond();
        if (moment.Own.WasJustAnswered)
        {
            _slow = default;
            _large = default;
        }
        if (moment.Signal < SignalCondition.WarmingUp)
            return default;

        // The lids tilt the spectrum of their own second and the next. But large waves can pass for blinks, so only closures excuse those.
        bool hasClosed = HasJustClosed(readings.Eyes);
        bool hasBlinked = readings.Eyes is { Blinks: > 0, SecondsSinceBlink: <= 1 };
        _large.Add(wavesAreLarge && !hasClosed);
        if (!hasClosed && !hasBlinked && !float.IsNaN(_tilt.Value))
            _slow.Add(HasSlowed(margin));

        if (IsRaised)
            return Assessment.Doubt(AlertCause.SlowWaves) with { Adapts = true };
        return Assessment.Well with { IsUneasy = _slow.IsStirring || _large.IsStirring };
    }

    public void Save(List<float> memory)
    {
        memory.Add(IsRaised ? 1 : 0);
        _tilt.Save(memory);
    }

    private bool HasJustClosed(EyeReading? eyes)
    {
        bool hasClosed = eyes?.Closures > _closures;
        bool isRecent = hasClosed || _hadClosed;
        _closures = eyes?.Closures ?? 0;
        _hadClosed = hasClosed;
        return isRecent;
    }

    private bool WavesAreLarge(float margin)
    {
        float power = _waves.Squares / _waves.Count;
        return _waves.Large > LargeShare * _waves.Count
            && power > LargeRmsMicrovolts * LargeRmsMicrovolts
            && MathF.Log(power) - _waves.Fast / _waves.Count > LargeTilt + margin;
    }

    // Only seconds that have not slowed are learned, so that someone who nods off early does not become their own standard.
    private bool HasSlowed(float margin)
    {
        bool hasSlowed = _tilt.LearnedSeconds >= LeastLearnedSeconds && _tilt.Value > LeastTilt && _tilt.Rise > LeastTiltRise + margin;
        if (!hasSlowed)
            _tilt.Learn(LearningSeconds);
        return hasSlowed;
    }

    /// <summary>Sums over the samples and channels of one second.</summary>
    private struct Waves
    {
        public int Count, Large;
        public float Squares, Fast;
    }
}
