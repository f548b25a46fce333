using Edge.Inference.Alerts;
using Edge.Inference.Reaction;

namespace Edge.Inference.Evidence.Estimates;

/// <summary>What a slow estimate says. Only a proven model says anything, and it says nothing until it has heard enough.</summary>
internal static class SustainedOpinion
{
    public static Assessment Of(SustainedLevel level, bool proven, SignalCondition signal, AlertCause cause)
    {
        if (!proven || signal < SignalCondition.WarmingUp || level.Mean is null)
            return default;
        if (level.IsHigh)
            return Assessment.Lapse(cause);
        return level.IsLow ? Assessment.Well : default;
    }

    public static void Save(SustainedLevel level, List<float> memory) => memory.Add(level.IsHigh ? 1 : 0);

    public static void Restore(SustainedLevel level, float[] memory) => level.IsHigh = memory is [1];
}
