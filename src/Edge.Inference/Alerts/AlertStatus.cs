namespace Edge.Inference.Alerts;

// The numbers of these enums are stored, so new members go at the end.
public enum AlertLevel
{
    None,
    Advisory,
    Caution,
    Warning,
    CheckHeadset,
}

public enum AlertCause
{
    /// <summary>With <see cref="AlertLevel.None"/>: the cause has gone.</summary>
    Cleared,
    Inattention,
    PoorSignal,
    NoHeadset,

    /// <summary>With <see cref="AlertLevel.None"/>: nobody is being watched any more.</summary>
    ShiftEnded,
    SlowReaction,
    Drowsiness,

    /// <summary>With <see cref="AlertLevel.None"/>: it was answered, and then a calibration began or its evidence fell silent.</summary>
    NotWatched,

    /// <summary>With <see cref="AlertLevel.None"/>: the operator answered the advisory.</summary>
    Answered,

    /// <summary>The box cannot tell whether this is still the same shift, and asks.</summary>
    Restarted,
    TimedCheck,
    EyesClosed,
    NoBlinks,
    SlowWaves,
    UnfamiliarSignal,
}

public readonly record struct AlertStatus(AlertLevel Level, AlertCause Cause, bool Acknowledged = false)
{
    /// <summary>Whether it makes a sound that an acknowledgement would stop.</summary>
    public bool IsSounding => Level is not (AlertLevel.None or AlertLevel.Advisory) && !Acknowledged;
}
