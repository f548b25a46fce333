namespace Edge.Inference.Alerts;

internal enum SignalCondition
{
    Absent,
    Poor,

    /// <summary>Good so far, but too little has come since the last gap.</summary>
    WarmingUp,
    Usable,
}

/// <summary>Everything that the watch is told of one second, apart from the evidence.</summary>
/// <param name="Signal">How the EEG is.</param>
/// <param name="CanJudge">Whether a detector is running that may vouch for the operator.</param>
/// <param name="CanCall">Whether the outputs could reach the operator.</param>
/// <param name="OnGround">What the flight link says, or null when it says nothing.</param>
/// <param name="IsFatigued">A tired person can still press a button, so their answers teach nothing.</param>
internal readonly record struct Situation(SignalCondition Signal, bool CanJudge = true, bool CanCall = true, bool? OnGround = null, bool IsFatigued = false);
