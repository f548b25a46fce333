using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;
using Edge.Inference.Evidence.Estimates;
using Edge.Inference.Evidence.Eyes;
using Edge.Inference.Evidence.Personal;
using Edge.Inference.Evidence.Rhythm;
using Edge.Inference.Evidence.SlowWaves;
using Edge.Inference.Evidence.TimedCheck;
using Edge.Inference.Evidence.Unfamiliar;
using Edge.Inference.Models;
using Edge.Inference.Reaction;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence;

/// <summary>What is known of the operator beforehand. After a change, call <see cref="Pipeline.RenewEvidence"/>.</summary>
internal sealed class OperatorProfile
{
    public Model? Model { get; set; }

    /// <inheritdoc cref="ScorerEvidence.IgnoresSkill"/>
    public bool IgnoresSkill { get; init; }

    public ReactionModel? Reaction { get; set; }

    public IDrowsinessRunner? Drowsiness { get; set; }

    /// <summary>The rhythm baselines of their latest earlier shifts, newest first.</summary>
    public IReadOnlyList<(IReadOnlyList<string> Channels, float[] Baseline)> EarlierBaselines { get; set; } = [];
}

/// <summary>Every source of evidence that the product has. A new one is a folder beside this file, and a line here.</summary>
internal static class EvidenceSources
{
    public const string Model = "model", Rhythm = "rhythm", Reaction = "reaction", Drowsiness = "drowsiness";

    /// <summary>A source may use the readings of those before it.</summary>
    /// <remarks>Making a source throws <see cref="InvalidDataException"/> when its model does not suit the layout.</remarks>
    public static IReadOnlyList<EvidenceSource> All(AlertPolicy policy, OperatorProfile profile) =>
    [
        new("eyes", EyeEvidence.Create),
        new("slow-waves", (layout, memory) => new SlowWaveEvidence(layout, memory)),
        new("unfamiliar-signal", (layout, memory) => new UnfamiliarEvidence(layout, memory)),
        new(Rhythm, (layout, memory) => new RhythmEvidence(policy, layout, profile, memory)),
        new(Model, (layout, memory) => profile.Model is { } model ? new ModelEvidence(model, profile.IgnoresSkill, policy, layout, memory) : null),
        new(Drowsiness, (layout, memory) => profile.Drowsiness is { } runner ? new DrowsinessEvidence(runner, policy.WarnFromKss, layout, memory) : null),
        new(Reaction, (layout, memory) => profile.Reaction is { } model ? new ReactionEvidence(model, layout, memory) : null),
        new("timed-check", (_, _) => policy.TimedCheckSeconds > 0 ? new TimedCheckEvidence(policy.TimedCheckSeconds) : null),
    ];

    /// <summary>The default watch over one model, as an evaluation runs it: an unskilled model alerts too.</summary>
    public static Pipeline ForTrial(Model model, IPipelineObserver observer)
    {
        var policy = new AlertPolicy();
        return new Pipeline(policy, All(policy, new OperatorProfile { Model = model, IgnoresSkill = true }), observer);
    }
}
