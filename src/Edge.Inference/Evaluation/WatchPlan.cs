using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;
using Edge.Inference.Evidence;
using Edge.Inference.Models;
using Edge.Inference.Reaction;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evaluation;

/// <summary>How a recording is to be watched. <c>score</c> and <c>evaluate</c> both make their pipelines from one, so they cannot disagree.</summary>
internal sealed record WatchPlan(AlertPolicy Policy)
{
    public Model? Model { get; init; }

    public ReactionModel? Reaction { get; init; }

    public DrowsinessModel? Drowsiness { get; init; }

    /// <inheritdoc cref="OperatorProfile.IgnoresSkill"/>
    public bool IgnoresSkill { get; init; }

    /// <summary>Null when nobody answers.</summary>
    public double? AnswerUntilSeconds { get; init; }

    /// <summary>Where an earlier part of the shift left off. Null for a cold start.</summary>
    public PipelineState? Start { get; init; }

    public bool HasSimulatedModel => Model?.Simulated == true || Reaction?.Simulated == true || Drowsiness?.Simulated == true;

    public Pipeline CreatePipeline(IPipelineObserver observer)
    {
        var profile = new OperatorProfile
        {
            Model = Model,
            IgnoresSkill = IgnoresSkill,
            Reaction = Reaction,
            Drowsiness = Drowsiness is null ? null : new InlineDrowsiness(Drowsiness),
        };
        var pipeline = new Pipeline(Policy, EvidenceSources.All(Policy, profile), observer)
        {
            Answers = AnswerUntilSeconds is { } until ? new SimulatedAnswers(until) : null,
        };
        if (Start is not null)
            pipeline.Resume(Start, afterReboot: false);
        return pipeline;
    }

    /// <exception cref="InvalidDataException">The signal cannot be scored, or lacks an electrode of one of the models.</exception>
    public void Require(SignalLayout layout)
    {
        FrontEnd.Require(layout);
        CreatePipeline(new WatchLog()).Open(layout);
    }
}
