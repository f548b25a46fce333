using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>Turns probabilities into a state. Entering and leaving use different thresholds, so nothing chatters.</summary>
internal sealed class VerdictLatch(AlertPolicy policy)
{
    /// <summary>The last state decided. It outlasts unknown seconds, so lost signal does not lower the bar for leaving.</summary>
    public AttentionState Last { get; set; }

    public Verdict Decide(float probability)
    {
        if (!float.IsFinite(probability))
            return Verdict.Unknown(UnknownReason.PoorSignal);
        double threshold = Last switch
        {
            AttentionState.Attentive => policy.EnterProbability,
            AttentionState.Inattentive => policy.LeaveProbability,
            _ => (policy.EnterProbability + policy.LeaveProbability) / 2,
        };
        Last = probability >= threshold ? AttentionState.Inattentive : AttentionState.Attentive;
        return new Verdict(Last, probability, null);
    }
}
