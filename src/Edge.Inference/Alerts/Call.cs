namespace Edge.Inference.Alerts;

/// <summary>Where an acknowledgement came from. It is stored by name.</summary>
internal enum Responder
{
    Button,

    /// <summary>The box's own page, over loopback.</summary>
    Cockpit,

    /// <summary>The stand-in for an operator when a recording is scored.</summary>
    Simulated,

    /// <summary>Anyone else. They silence a sound, and answer nothing.</summary>
    Remote,
}

internal enum AckOutcome
{
    Answered,
    Silenced,
    NothingToAnswer,

    /// <summary>The press was one of a run on the same beat.</summary>
    Rhythmic,

    /// <summary>Only the button may acknowledge on this station.</summary>
    Forbidden,
}

/// <summary>One call, from its first light until it clears.</summary>
/// <param name="Number">Counts the shift's calls from 1.</param>
/// <param name="Cause">The gravest cause that it has had.</param>
/// <param name="Highest">The highest step that it reached.</param>
/// <param name="WasEscalated">Whether it ever went to the supervisor.</param>
/// <param name="Seconds">How long it has stood.</param>
/// <param name="AnsweredBy">The operator's first answer, or null.</param>
/// <param name="AnswerSeconds">From the first light to that answer.</param>
internal readonly record struct Call(
    int Number, AlertCause Cause, AlertLevel Highest, bool WasEscalated = false, int Seconds = 0, Responder? AnsweredBy = null, float? AnswerSeconds = null);
