using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Models;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Personal;

/// <summary>The operator's own model of inattention.</summary>
internal static class ModelEvidence
{
    public static IEvidence? Create(Model? model, bool ignoresSkill, AlertPolicy policy, SignalLayout layout, float[] memory) =>
        model is null ? null : new ScorerEvidence(model.CreateScorer(layout.Channels), policy, ScorerEvidence.WasLapsed(memory)) { IgnoresSkill = ignoresSkill };
}
