using Edge.Dsp.Epochs;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Reaction;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Estimates;

/// <summary>The operator's predicted reaction time has stayed slow.</summary>
internal sealed class ReactionEvidence : IEvidence
{
    private readonly bool _proven;
    private readonly ReactionPredictor _predictor;
    private readonly CueWindow _window;
    private readonly SlowingWatch _slowing;

    public ReactionEvidence(ReactionModel model, SignalLayout layout, float[] memory)
    {
        _proven = model.Skill.IsSkilled;
        _predictor = new ReactionPredictor(model);
        _window = new CueWindow(model.Channels);
        _window.Open(layout);
        _slowing = new SlowingWatch(model.Skill, _predictor.UsualMs);
        SustainedOpinion.Restore(_slowing.Level, memory);
    }

    public void Samples(ReadOnlySpan<float> microvolts) => _window.Samples(microvolts);

    public void Contact(ReadOnlySpan<float> quality) => _window.Contact(quality);

    public void Gap() => _window.Gap(0);

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        bool hasSignal = moment.Signal >= SignalCondition.WarmingUp;
        _slowing.Advance(hasSignal ? _predictor.PredictMs(_window) : null);
        readings.Reaction = new ReactionReading(hasSignal ? _slowing.Milliseconds : null, _predictor.UsualMs, _proven, _slowing.IsWarning);
        return SustainedOpinion.Of(_slowing.Level, _proven, moment.Signal, AlertCause.SlowReaction);
    }

    public void Save(List<float> memory) => SustainedOpinion.Save(_slowing.Level, memory);
}
