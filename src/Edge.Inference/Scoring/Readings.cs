namespace Edge.Inference.Scoring;

// The numbers are stored, so new members go at the end.
internal enum FatigueLevel
{
    Fresh,
    Tiring,
    Tired,
}

internal enum ModelFit
{
    ReCentred,
    SetAside,
}

/// <summary>The score is from 0 to 1.</summary>
internal readonly record struct FatigueReading(FatigueLevel Level, float Score);

/// <summary>Counts since the start. A closure is not also a blink.</summary>
internal readonly record struct EyeReading(int Blinks, int Closures, int SecondsSinceBlink);

/// <summary>What was done about a personal model that does not fit today, and why, in plain words.</summary>
internal readonly record struct ModelReading(ModelFit Fit, string Reason);

/// <summary>The predicted reaction time, which is null while it is unknown. Only a proven model warns.</summary>
internal readonly record struct ReactionReading(float? Milliseconds, float UsualMs, bool Proven, bool Warning);

/// <summary>The estimated Karolinska rating and the level, from 0, that holds it. Only a proven model warns.</summary>
internal readonly record struct DrowsinessReading(float? Rating, int? Level, int Classes, bool Proven, bool Warning);

/// <summary>What the sources have to show in one second, beside their opinions. Each is null when no source gives it.</summary>
internal record struct Readings
{
    /// <summary>A personal model, where there is one, gives the basis and the probability.</summary>
    public VerdictBasis Basis;

    /// <summary>The detector's own, before any threshold or adaptation.</summary>
    public float? Probability;

    /// <summary>How much more usable signal is needed before there can be a verdict.</summary>
    public int? WarmUpSecondsLeft;

    /// <summary>The shift's rhythm baseline, once it is learned. The array is never changed.</summary>
    public float[]? Baseline;

    /// <summary>Whether the rhythm evidence is on, whatever the basis is.</summary>
    public bool WatchesRhythm;

    public EyeReading? Eyes;
    public FatigueReading? Fatigue;
    public ModelReading? Model;
    public ReactionReading? Reaction;
    public DrowsinessReading? Drowsiness;
}
