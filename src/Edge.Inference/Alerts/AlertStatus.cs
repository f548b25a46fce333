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

    /// <summary>With <see cref="AlertLevel.None"/>: it was answered, and then a calibration began or the model was withdrawn.</summary>
    NotWatched,
}

public readonly record struct AlertStatus(AlertLevel Level, AlertCause Cause, bool Acknowledged = false)
{
    /// <summary>Whether it makes a sound that an acknowledgement would stop.</summary>
    public bool IsSounding => Level is not (AlertLevel.None or AlertLevel.Advisory) && !Acknowledged;
}
