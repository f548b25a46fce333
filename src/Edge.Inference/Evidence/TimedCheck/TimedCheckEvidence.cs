using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.TimedCheck;

/// <summary>Doubts an operator who has answered nothing, neither a call nor a reaction probe, for a set time.</summary>
internal sealed class TimedCheckEvidence(int everySeconds) : IEvidence
{
    public Assessment Assess(in Moment moment, ref Readings readings) =>
        moment.SecondsSinceAnswer >= everySeconds ? Assessment.Doubt(AlertCause.TimedCheck) : Assessment.Well;
}
