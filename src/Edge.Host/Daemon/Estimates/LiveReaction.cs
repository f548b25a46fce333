using Edge.Dsp.Epochs;
using Edge.Inference.Reaction;
using Edge.Inference.Scoring;

namespace Edge.Host.Daemon.Estimates;

/// <summary>An operator's reaction-time model at work. It is cheap enough for the pipeline's thread.</summary>
internal sealed class LiveReaction
{
    private readonly ReactionModel _model;
    private readonly ReactionPredictor _predictor;
    private SlowingWatch _watch;

    public LiveReaction(ReactionModel model)
    {
        (_model, _predictor, Input) = (model, new ReactionPredictor(model), new CueWindow(model.Channels));
        _watch = new SlowingWatch(model.Skill, _predictor.UsualMs);
    }

    public CueWindow Input { get; }

    public void Restart() => _watch = new SlowingWatch(_model.Skill, _predictor.UsualMs);

    public ReactionReading Advance(bool signalIsUsable)
    {
        _watch.Advance(signalIsUsable ? _predictor.PredictMs(Input) : null);
        return new(signalIsUsable ? _watch.Milliseconds : null, _predictor.UsualMs, _model.Skill.IsSkilled, _watch.IsWarning);
    }
}
