namespace Edge.Inference.Alerts;

/// <summary>Why the watch cannot be sure that what it has learned belongs to whoever wears the headset. Then it asks.</summary>
internal enum Uncertainty
{
    None,

    /// <summary>The store has not been read, and may hold a shift and an alert.</summary>
    UnreadHistory,

    /// <summary>The box was off for a time that it cannot know.</summary>
    Rebooted,

    /// <summary>Another operator was chosen while an alert stood unanswered.</summary>
    HandedOver,

    /// <summary>The headset was off the air for as long as ends a shift on the ground.</summary>
    LongAbsence,
}

/// <summary>Who is being watched.</summary>
internal record struct ShiftState
{
    public string? Operator;
    public bool IsOn;
    public long Seconds;
    public bool IsPaused;
    public int SignOffSecondsLeft;
    public int SecondsSinceAnswer;
    public Uncertainty Uncertainty;

    /// <summary>Whether the flight link last said that the aircraft was in the air. It is frozen by a reboot, until the answer.</summary>
    public bool WasFlying;
}

/// <summary>What stands.</summary>
internal record struct LadderState
{
    public AlertLevel Level;
    public AlertCause Cause;
    public Call Call;

    /// <summary>The one ladder clock.</summary>
    public int ClockSeconds;

    public bool IsOnlyDoubt;

    /// <summary>At any time in this call.</summary>
    public bool IsUrgent;

    public bool WasUrgentLastSecond;

    /// <summary>By anyone.</summary>
    public bool IsSilenced;

    /// <summary>By the operator.</summary>
    public bool IsAnswered;

    /// <summary>Of a warning, or of a check-headset.</summary>
    public int UnansweredSeconds;

    public bool IsEscalated;
    public bool IsTaken;

    /// <summary>Usable seconds for which an answered alert's evidence has said nothing.</summary>
    public int QuietSeconds;

    public int SilenceSecondsLeft;
    public int RecentSilences;
    public int SecondsSinceSilenced;
}

/// <summary>The whole of a <see cref="Watch"/>. It is saved by the names of its fields, so a rename needs a migration.</summary>
internal sealed class WatchState
{
    public ShiftState Shift;
    public LadderState Ladder;
    public Coverage Coverage;
    public PressRhythm Presses;
    public SourceRecord[] Sources = [];

    /// <summary>Allocates only when the number of sources differs.</summary>
    public void CopyTo(WatchState target)
    {
        target.Shift = Shift;
        target.Ladder = Ladder;
        target.Coverage = Coverage;
        target.Presses = Presses;
        Array.Resize(ref target.Sources, Sources.Length);
        Sources.CopyTo(target.Sources, 0);
    }
}
