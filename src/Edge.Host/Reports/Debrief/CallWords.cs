using Edge.Inference.Alerts;

namespace Edge.Host.Reports.Debrief;

/// <summary>A call in words for people. The pages' <c>causes.js</c> names the causes alike.</summary>
internal static class CallWords
{
    public static string NameOf(AlertCause cause) => cause switch
    {
        AlertCause.Inattention => "Attention slipping",
        AlertCause.EyesClosed => "Eyes closed",
        AlertCause.NoBlinks => "Blinks stopped",
        AlertCause.SlowWaves => "Signs of sleep",
        AlertCause.UnfamiliarSignal => "Unfamiliar signal",
        AlertCause.TimedCheck => "Routine check",
        AlertCause.Restarted => "Box restarted",
        AlertCause.Drowsiness => "Drowsy",
        AlertCause.SlowReaction => "Slow reactions",
        AlertCause.NoHeadset => "No headset",
        AlertCause.PoorSignal => "Poor signal",
        _ => cause.Word(),
    };

    public static string Why(ShiftCall call)
    {
        if (call.IsShadow)
            return "Lapse or doubt";
        return call.Evidence.Count == 0 ? NameOf(call.Cause) : $"{NameOf(call.Cause)} ({string.Join(", ", call.Evidence)})";
    }

    public static string Reached(ShiftCall call) => call switch
    {
        { IsShadow: true } => "Shadow mode",
        { WasEscalated: true } => "Escalated",
        { Highest: AlertLevel.CheckHeadset } => "Check headset",
        _ => call.Highest.ToString(),
    };

    public static string Answer(ShiftCall call)
    {
        if (call.IsShadow)
            return "The operator was not called";
        string answer = call.AnsweredBy switch
        {
            Responder.Button => $"The operator answered after {call.AnswerSeconds:0} s, by the button",
            Responder.Cockpit => $"The operator answered after {call.AnswerSeconds:0} s, on the cockpit",
            Responder.Simulated => $"A simulated operator answered after {call.AnswerSeconds:0} s",
            _ => "The operator did not answer",
        };
        string silence = call.SilencedBy is null ? "" : $". Silenced from {call.SilencedBy} after {call.SilenceSeconds} s";
        string taking = call.TakenSeconds is null ? "" : $". A supervisor took it after {call.TakenSeconds} s";
        return answer + silence + taking;
    }
}
