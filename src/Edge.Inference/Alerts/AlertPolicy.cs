namespace Edge.Inference.Alerts;

/// <summary>Every threshold and duration between a probability and the buzzer.</summary>
public sealed record AlertPolicy
{
    public double EnterProbability { get; init; } = 0.6;

    public double LeaveProbability { get; init; } = 0.4;

    public int CautionAfterSeconds { get; init; } = 5;

    public int WarningAfterSeconds { get; init; } = 15;

    public int CheckHeadsetAfterSeconds { get; init; } = 15;

    /// <summary>How long a first acknowledgement silences the sound.</summary>
    public int SilenceSeconds { get; init; } = 30;

    public int ShiftEndsAfterSeconds { get; init; } = 600;

    /// <summary>Give verdicts, and raise no alert of any kind.</summary>
    public bool Shadow { get; init; }
}
