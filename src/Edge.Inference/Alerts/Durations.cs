namespace Edge.Inference.Alerts;

/// <summary>The watch's fixed durations, in seconds. Those that a site may change are in <see cref="AlertPolicy"/>.</summary>
internal static class Durations
{
    /// <summary>A call that rests on doubt alone waits this much longer for each sound.</summary>
    public const int DoubtDelay = 5;

    /// <summary>A warning that the operator has not answered for this long goes to the supervisor.</summary>
    public const int EscalateAfter = 30;

    /// <summary>An unanswered check-headset becomes a caution after this long.</summary>
    public const int CheckHeadsetClimbsAfter = 60;

    /// <summary>Each further acknowledgement within this time halves the silence, so that the button cannot replace attention.</summary>
    public const int RepeatWithin = 300;

    public const int ShortestSilence = 5;

    public const int ShortestRest = 10;

    /// <summary>An answered alert is let go once its evidence has had this much usable signal, and has said nothing.</summary>
    public const int LetGoAfter = 30;

    /// <summary>What one gap in the signal costs. It is not held against the link.</summary>
    public const int WarmUp = 12;

    /// <summary>After poor coverage, this much usable signal in a row shows that the link works.</summary>
    public const int SteadySignal = 5;

    /// <summary>After a shift is ended on command, the headset that is still on the head does not start another for this long.</summary>
    public const int SignOff = 120;

    /// <summary>Presses further apart than this are not a rhythm.</summary>
    public const int LongestPressRhythm = 60;
}
