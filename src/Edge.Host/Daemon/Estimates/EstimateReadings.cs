using Edge.Inference.Scoring;

namespace Edge.Host.Daemon.Estimates;

/// <summary>What stands beside the attention verdict. Each is null when the operator has no such model, or is not being asked.</summary>
internal readonly record struct EstimateReadings(ReactionReading? Reaction, DrowsinessReading? Drowsiness, int? PromptSecondsLeft);
