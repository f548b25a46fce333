namespace Edge.Host.Daemon.Estimates;

/// <summary>The predicted reaction time, which is null while it is unknown. Only a proven model warns.</summary>
internal readonly record struct ReactionReading(float? Milliseconds, float UsualMs, bool Proven, bool Warning);

/// <summary>The estimated Karolinska rating and the level, from 0, that holds it. Only a proven model warns.</summary>
internal readonly record struct DrowsinessReading(float? Rating, int? Level, int Classes, bool Proven, bool Warning);

/// <summary>What stands beside the attention verdict. Each is null when the operator has no such model, or is not being asked.</summary>
internal readonly record struct EstimateReadings(ReactionReading? Reaction, DrowsinessReading? Drowsiness, int? PromptSecondsLeft);
