namespace Edge.Inference.Labels;

/// <summary>What a stretch of time says about the operator. All but the first two are reasons for leaving it unlabelled.</summary>
public enum SpanKind
{
    Attentive,
    Inattentive,
    NoData,
    OnGround,
    Autopilot,

    /// <summary>The start of a flight or of a task.</summary>
    Settling,

    /// <summary>A climb or descent to a new level.</summary>
    LevelChange,
    Turn,

    /// <summary>Neither steady nor wandering: only one value varied, or a lapse was starting or ending.</summary>
    Unclear,
    NoTask,
}

/// <summary>From <c>StartSeconds</c> up to, but not including, <c>EndSeconds</c>.</summary>
public readonly record struct LabelSpan(double StartSeconds, double EndSeconds, SpanKind Kind)
{
    public double Seconds => EndSeconds - StartSeconds;

    public bool IsLabelled => Kind is SpanKind.Attentive or SpanKind.Inattentive;

    /// <summary>Why the span has no label, as a word for files and messages. Null when it has one.</summary>
    public string? Reason => Kind switch
    {
        SpanKind.NoData => "no-data",
        SpanKind.OnGround => "on-ground",
        SpanKind.Autopilot => "autopilot",
        SpanKind.Settling => "settling",
        SpanKind.LevelChange => "level-change",
        SpanKind.Turn => "turn",
        SpanKind.Unclear => "unclear",
        SpanKind.NoTask => "no-task",
        _ => null,
    };
}
