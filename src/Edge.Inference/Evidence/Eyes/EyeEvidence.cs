using Edge.Dsp.Eyes;
using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Eyes;

/// <summary>The eyes were seen to close and have stayed shut, or blinks have stopped.</summary>
internal sealed class EyeEvidence : IEvidence
{
    // Deliberate long blinks last up to 1.3 s. With the wait for the next second, a call comes within 3 s.
    private const float ShutSecondsToCall = 1.5f;

    private readonly EyeTracker _tracker;
    private readonly MissedBlinks _missed;
    private int _blinks, _quickBlinks, _secondsSinceBlink;

    private EyeEvidence(Montage montage, SignalLayout layout, ReadOnlySpan<float> memory)
    {
        _tracker = new EyeTracker(montage);
        _missed = new MissedBlinks(layout.Channels);
        if (memory.Length != EyeTracker.SavedLength + _missed.SavedLength)
            return;
        _tracker.Restore(memory);
        _missed.Restore(memory[EyeTracker.SavedLength..]);
        _blinks = _tracker.Blinks;
    }

    /// <summary>Null for a headset with no electrode that sees the eyes.</summary>
    public static IEvidence? Create(SignalLayout layout, float[] memory) =>
        new Montage(layout.Channels) is { Eyes.Length: > 0 } montage ? new EyeEvidence(montage, layout, memory) : null;

    public void Gap() => _tracker.Gap();

    public bool Add(Frame frame)
    {
        _tracker.Add(frame);
        _missed.Add(frame);
        return true;
    }

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        bool isSeen = _tracker.CanSee && moment.Signal >= SignalCondition.WarmingUp;
        if (moment.Own.WasJustAnswered)
            _missed.Answered();
        _missed.EndSecond(_tracker.QuickBlinks - _quickBlinks, isSeen, moment.Own.Reluctance);
        _secondsSinceBlink = _tracker.Blinks > _blinks ? 0 : _secondsSinceBlink + 1;
        _blinks = _tracker.Blinks;
        _quickBlinks = _tracker.QuickBlinks;
        readings.Eyes = new EyeReading(_blinks, _tracker.Closures, _secondsSinceBlink);

        if (!isSeen)
            return default;
        if (_tracker.ShutSeconds >= ShutSecondsToCall)
            return Assessment.Lapse(AlertCause.EyesClosed) with { IsUrgent = true };
        return _missed.IsRaised ? Assessment.Doubt(AlertCause.NoBlinks) with { Adapts = true } : Assessment.Well;
    }

    public void Save(List<float> memory)
    {
        _tracker.Save(memory);
        _missed.Save(memory);
    }
}
