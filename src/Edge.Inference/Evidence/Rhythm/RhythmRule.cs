using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Rhythm;

/// <summary>When a rise of rhythm is worth a call: a burst of alpha, or a milder rise of alpha or theta that lasts.</summary>
internal sealed class RhythmRule(AlertPolicy policy)
{
    public const int SavedLength = 3;

    // In ln(power), for an eager source and then how much more for a reluctant one. docs/figures.md has the trade-off.
    private const float BurstRise = 1.3f, ReluctantRise = 0.4f;

    // A burst is over in seconds. Its question stands long enough to reach a sound, if nobody answers.
    private const int QuestionSeconds = 12;

    private readonly VerdictLatch _latch = new(policy);
    private int _risenSeconds, _questionSecondsLeft;
    private bool _riseWasCalled;

    /// <summary>Puts a question that has no burst behind it.</summary>
    public void Ask() => _questionSecondsLeft = QuestionSeconds;

    public void Answered() => _questionSecondsLeft = 0;

    /// <param name="probability">The no-calibration detector's, over ten seconds.</param>
    /// <param name="alphaRise">Over three seconds.</param>
    /// <param name="reluctance">From 0 to 1.</param>
    public Assessment Decide(float probability, float alphaRise, float reluctance)
    {
        bool hasRisen = _latch.Decide(probability).State == AttentionState.Inattentive;
        bool hasBurst = alphaRise > BurstRise + ReluctantRise * reluctance;
        _risenSeconds = hasRisen ? _risenSeconds + 1 : 0;

        // However reluctant it has become, a rise that lasts as long as the way to a warning is called.
        bool hasLasted = _risenSeconds >= Math.Max(1, policy.WarningAfterSeconds);
        bool wasCalled = _riseWasCalled;
        _riseWasCalled = hasRisen && (wasCalled || hasBurst || hasLasted || policy.OverridesThreshold);
        if (hasBurst && !wasCalled && _questionSecondsLeft == 0)
            Ask();

        bool isAsking = _questionSecondsLeft > 0;
        _questionSecondsLeft = Math.Max(0, _questionSecondsLeft - 1);
        if (_riseWasCalled)
            return Assessment.Lapse(AlertCause.Inattention) with { Adapts = !hasLasted };
        return isAsking ? Assessment.Doubt(AlertCause.Inattention) with { Adapts = true } : Assessment.Awake;
    }

    public void Save(List<float> memory) => memory.AddRange([_risenSeconds, _riseWasCalled ? 1 : 0, _questionSecondsLeft]);

    public void Restore(ReadOnlySpan<float> saved)
    {
        _risenSeconds = (int)saved[0];
        _riseWasCalled = saved[1] != 0;
        _questionSecondsLeft = (int)saved[2];
        _latch.Last = _risenSeconds > 0 ? AttentionState.Inattentive : AttentionState.Unknown;
    }
}
