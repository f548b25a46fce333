using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Rhythm;

/// <summary>When a rise of rhythm is worth a call: a burst of alpha, or a milder rise of alpha or theta that lasts.</summary>
internal sealed class RhythmRule(AlertPolicy policy)
{
    public const int SavedLength = 4;

    // In ln(power), for an eager source and then how much more for a reluctant one. docs/figures.md has the trade-off.
    private const float BurstRise = 1.3f, ReluctantRise = 0.4f;

    // Someone who has just blinked has their eyes open, and their burst must be this much higher.
    private const float OpenEyesRise = 0.4f;
    private const int OpenEyesSeconds = 10;

    // An answer shows that the operator can press a button. Green comes back after this long with no sign of drowsiness.
    private const int CalmSeconds = 15;

    // A burst is over in seconds. Its question stands long enough to reach a sound, if nobody answers.
    private const int QuestionSeconds = 12;

    private readonly VerdictLatch _latch = new(policy);
    private int _risenSeconds, _questionSecondsLeft, _calmSecondsLeft;
    private bool _riseWasCalled;

    /// <summary>Puts a question that has no burst behind it.</summary>
    public void Ask() => _questionSecondsLeft = QuestionSeconds;

    public void Answered(bool wasAdvisory)
    {
        _questionSecondsLeft = 0;
        _calmSecondsLeft = wasAdvisory ? CalmSeconds : 0;
    }

    /// <param name="probability">The no-calibration detector's, over ten seconds.</param>
    /// <param name="alphaRise">Over three seconds.</param>
    /// <param name="eyes">Null where they cannot be seen.</param>
    /// <param name="reluctance">From 0 to 1.</param>
    public Assessment Decide(float probability, float alphaRise, EyeReading? eyes, float reluctance)
    {
        bool hasRisen = _latch.Decide(probability).State == AttentionState.Inattentive;
        bool eyesAreOpen = eyes is { Blinks: > 0, SecondsSinceBlink: <= OpenEyesSeconds };
        bool hasBurst = alphaRise > BurstRise + (eyesAreOpen ? OpenEyesRise : 0) + ReluctantRise * reluctance;
        _risenSeconds = hasRisen ? _risenSeconds + 1 : 0;

        // However reluctant it has become, a rise that lasts as long as the way to a warning is called.
        bool hasLasted = _risenSeconds > policy.WarningAfterSeconds;
        bool wasCalled = _riseWasCalled;
        _riseWasCalled = hasRisen && (wasCalled || hasBurst || hasLasted || policy.OverridesThreshold);
        if (hasBurst && !wasCalled && _questionSecondsLeft == 0)
            Ask();

        bool isAsking = _questionSecondsLeft > 0;
        _questionSecondsLeft = Math.Max(0, _questionSecondsLeft - 1);
        if (_calmSecondsLeft > 0)
            _calmSecondsLeft = isAsking || hasRisen || alphaRise > FatigueMeter.BurstRise ? CalmSeconds : _calmSecondsLeft - 1;

        if (_riseWasCalled)
            return Assessment.Lapse(AlertCause.Inattention) with { Adapts = !hasLasted };
        if (isAsking)
            return Assessment.Doubt(AlertCause.Inattention) with { Adapts = true };
        return _calmSecondsLeft > 0 ? Assessment.Doubt(AlertCause.Inattention) with { IsWithheld = true } : Assessment.Awake;
    }

    public void Save(List<float> memory) => memory.AddRange(_risenSeconds, _riseWasCalled ? 1 : 0, _questionSecondsLeft, _calmSecondsLeft);

    public void Restore(ReadOnlySpan<float> saved)
    {
        _risenSeconds = (int)saved[0];
        _riseWasCalled = saved[1] != 0;
        _questionSecondsLeft = (int)saved[2];
        _calmSecondsLeft = (int)saved[3];
        _latch.Last = _risenSeconds > 0 ? AttentionState.Inattentive : AttentionState.Unknown;
    }
}
