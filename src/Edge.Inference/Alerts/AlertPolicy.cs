namespace Edge.Inference.Alerts;

/// <summary>The thresholds and durations between a probability and the buzzer that a site may change.</summary>
public sealed record AlertPolicy
{
    public double EnterProbability { get; init; } = 0.6;

    public double LeaveProbability { get; init; } = 0.4;

    public int CautionAfterSeconds { get; init; } = 5;

    public int WarningAfterSeconds { get; init; } = 15;

    public int CheckHeadsetAfterSeconds { get; init; } = 15;

    /// <summary>How long a first acknowledgement silences the sound.</summary>
    public int SilenceSeconds { get; init; } = 30;

    /// <summary>How long the signal must be gone, with the aircraft on the ground, before the shift ends by itself.</summary>
    public int ShiftEndsAfterSeconds { get; init; } = 600;

    /// <summary>Give verdicts, and raise no alert of any kind.</summary>
    public bool Shadow { get; init; }

    /// <summary>Whether the site has chosen the two probabilities, which then override a model's own threshold.</summary>
    internal bool OverridesThreshold { get; init; }

    /// <summary>False when only the button may acknowledge.</summary>
    internal bool RemoteAck { get; init; } = true;

    /// <summary>Whether the rhythm evidence runs.</summary>
    internal bool WatchesRhythm { get; init; } = true;

    /// <summary>An advisory comes after this long with no answer of any kind. 0 is never.</summary>
    internal int TimedCheckSeconds { get; init; }

    internal int WarnFromKss { get; init; } = 8;

    /// <summary>Each repeat halves it.</summary>
    internal int SilenceAfter(int repeats, int shortestSeconds)
    {
        const int MostHalvings = 16;
        return Math.Max(SilenceSeconds >> Math.Min(repeats, MostHalvings), Math.Min(shortestSeconds, SilenceSeconds));
    }
}
