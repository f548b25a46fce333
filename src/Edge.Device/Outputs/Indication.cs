namespace Edge.Device.Outputs;

public enum Cue
{
    Off,
    Attentive,

    /// <summary>Nothing is wrong, but nobody is being watched: unknown, shadow mode, or alerts withheld.</summary>
    Unwatched,
    Advisory,
    Caution,
    Warning,
    CheckHeadset,

    /// <summary>The box itself has failed.</summary>
    Fault,

    /// <summary>A reaction probe, to be answered with the button.</summary>
    Probe,
}

/// <summary>What the lights and the buzzer should be saying.</summary>
public readonly record struct Indication(Cue Cue, bool Silenced = false);

[Flags]
public enum Lights
{
    None = 0,
    Green = 1,
    Blue = 2,
    Amber = 4,
    Red = 8,
}

/// <summary>The outputs at one instant. A tone of 0 Hz is silence.</summary>
public readonly record struct PanelLevels(Lights Lights, int ToneHz = 0);
