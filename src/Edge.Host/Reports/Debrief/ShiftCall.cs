using Edge.Inference.Alerts;
using Edge.Storage.Shifts;

namespace Edge.Host.Reports.Debrief;

/// <summary>One call of a stored shift, from its first light. Its second names it, and is what a review is kept under.</summary>
internal sealed record ShiftCall(long Second, DateTimeOffset Time, AlertCause Cause, AlertLevel Highest)
{
    /// <summary>It was never made: in shadow mode, this is where it would have been.</summary>
    public bool IsShadow { get; init; }

    public bool WasEscalated { get; init; }

    public IReadOnlyList<string> Evidence { get; init; } = [];

    /// <summary>The operator's own first answer. Nobody else's press is one.</summary>
    public Responder? AnsweredBy { get; init; }

    public double? AnswerSeconds { get; init; }

    /// <summary>The source that named itself in the first acknowledgement by someone else.</summary>
    public string? SilencedBy { get; init; }

    public long? SilenceSeconds { get; init; }

    /// <summary>When a supervisor took its escalation.</summary>
    public long? TakenSeconds { get; init; }

    /// <summary>From its first sound to the next attentive second, where both came.</summary>
    public long? RecoverySeconds { get; init; }

    public Review? Review { get; init; }

    /// <summary>Whether the box suspected a lapse. Only these count in a rate of calls, and can be right or false.</summary>
    public bool IsAboutAttention => Cause is not (AlertCause.NoHeadset or AlertCause.PoorSignal or AlertCause.TimedCheck or AlertCause.Restarted);

    public bool Sounded => Highest is AlertLevel.Caution or AlertLevel.Warning;
}
