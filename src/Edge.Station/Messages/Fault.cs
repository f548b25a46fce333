using Edge.Device.Outputs;

namespace Edge.Station.Messages;

/// <summary>The names are published.</summary>
internal enum FaultPart
{
    Outputs,
    Headset,
    Flight,
    Model,
    Reaction,
    Drowsiness,
    Store,
    Mqtt,
    Display,

    /// <summary>The supply voltage is too low, or has been since boot.</summary>
    Power,

    /// <summary>Another box on the broker has this one's id.</summary>
    StationId,

    /// <summary>Some code threw, and the station went on without it.</summary>
    Software,
}

/// <summary>Something on the box that does not work. The message is for people, with the remedy; no code reads it.</summary>
/// <param name="Part">What does not work.</param>
/// <param name="Message">Why, and what to do.</param>
/// <param name="BrokenLines">For the outputs, which of them.</param>
internal sealed record Fault(FaultPart Part, string Message, PanelLines BrokenLines = PanelLines.None);
