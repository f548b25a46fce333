namespace Edge.Inference.Alerts;

/// <summary>What the watch says of itself at one moment.</summary>
internal readonly record struct WatchStatus
{
    public AlertStatus Alert { get; init; }

    /// <summary>Whether the operator, and not someone else, has acknowledged the alert.</summary>
    public bool IsAnswered { get; init; }

    public bool IsEscalated { get; init; }

    /// <summary>Whether a supervisor has taken the escalation.</summary>
    public bool IsTaken { get; init; }

    /// <summary>The call that stands, or else the last one.</summary>
    public Call Call { get; init; }

    /// <summary>The sources behind that call.</summary>
    public SourceSet Evidence { get; init; }

    /// <summary>The gravest of what the sources say. It is well only when one of them vouches for the operator.</summary>
    public Opinion Opinion { get; init; }

    public bool IsArmed { get; init; }

    public bool IsOnShift { get; init; }

    public long ShiftSeconds { get; init; }

    /// <summary>Green is a claim: this operator is watched, looks awake, and could be called.</summary>
    public bool IsGreen => IsArmed && Opinion == Opinion.Well && Alert.Level == AlertLevel.None;

    public bool AwaitsAnswer => Alert.Level != AlertLevel.None && !IsAnswered;
}

/// <summary>Some of the watch's sources, held by value so that a status can be queued without allocating.</summary>
internal readonly record struct SourceSet(IReadOnlyList<string>? All, uint Members)
{
    public const int MaxSources = 32;

    public string[] Names()
    {
        uint members = Members;
        return [.. (All ?? []).Where((_, index) => (members >> index & 1) != 0)];
    }
}
