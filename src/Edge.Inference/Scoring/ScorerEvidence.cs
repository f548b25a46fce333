using Edge.Dsp.Frames;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>A detector's probability of inattention, as evidence.</summary>
internal sealed class ScorerEvidence(IScorer scorer, AlertPolicy policy, bool resumesLapsed) : IEvidence
{
    private readonly VerdictLatch _latch = new(policy) { Last = resumesLapsed ? AttentionState.Inattentive : AttentionState.Unknown };

    /// <summary>Lets an unskilled model alert too, so that an evaluation can say what it would have done.</summary>
    public bool IgnoresSkill { get; init; }

    public bool NeedsSpectrum => scorer.NeedsSpectrum;

    public static bool WasLapsed(float[] memory) => memory is [1, ..];

    public void Gap() => scorer.Gap();

    public bool Add(Frame frame) => scorer.Add(frame);

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        bool isFirstDetector = readings.Basis == VerdictBasis.None;
        if (isFirstDetector)
            readings.Basis = IgnoresSkill ? VerdictBasis.Personal : scorer.Basis;
        if (moment.Signal != SignalCondition.Usable || scorer.Probability() is not { } probability)
            return default;

        Verdict verdict = _latch.Decide(probability);
        if (verdict.State == AttentionState.Unknown)
            return Assessment.Blind;
        if (isFirstDetector)
            readings.Probability = probability;
        Assessment said = verdict.State == AttentionState.Inattentive ? Assessment.Lapse(AlertCause.Inattention) : Assessment.Awake;
        return said with { IsWithheld = scorer.Basis == VerdictBasis.Unskilled && !IgnoresSkill };
    }

    public void Save(List<float> memory) => memory.Add(_latch.Last == AttentionState.Inattentive ? 1 : 0);
}
