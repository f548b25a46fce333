namespace Edge.Inference.Reaction;

public enum ReactionMethod { Lasso, LassoLars, KernelRidge, Svr }

/// <summary>One answered cue.</summary>
/// <param name="Take">The recording or shift that it belongs to.</param>
/// <param name="Features">What <c>CueWindow.TryRead</c> gave at the cue.</param>
/// <param name="Milliseconds">From the cue to the answer.</param>
public sealed record ReactionTrial(string Take, float[] Features, double Milliseconds);

/// <summary>One operator's reaction-time model.</summary>
public sealed record ReactionModel(
    string Operator,
    ReactionMethod Method,
    IReadOnlyList<string> Channels,
    bool Simulated,
    ReactionSkill Skill,
    IReadOnlyDictionary<string, float[]> Parameters);
