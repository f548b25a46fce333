using Edge.Dsp.Epochs;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Estimates;

/// <summary>The operator's estimated Karolinska rating has stayed high.</summary>
internal sealed class DrowsinessEvidence : IEvidence
{
    private readonly IDrowsinessRunner _runner;
    private readonly EpochCutter _epochs;
    private readonly DrowsinessWatch _drowsiness;

    public DrowsinessEvidence(IDrowsinessRunner runner, int warnFromKss, SignalLayout layout, float[] memory)
    {
        _runner = runner;
        _epochs = new EpochCutter(runner.Model.Channels, runner.Offer);
        _epochs.Open(layout);
        _drowsiness = new DrowsinessWatch(runner.Model, warnFromKss);
        SustainedOpinion.Restore(_drowsiness.Evidence, memory);
    }

    public void Samples(ReadOnlySpan<float> microvolts) => _epochs.Samples(microvolts);

    public void Contact(ReadOnlySpan<float> quality) => _epochs.Contact(quality);

    public void Gap() => _epochs.Gap(0);

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        bool hasSignal = moment.Signal >= SignalCondition.WarmingUp;
        bool proven = _runner.Model.Skill.IsSkilled;
        DrowsinessEstimate? latest = _runner.Take();
        _drowsiness.Advance(hasSignal ? latest : null);
        readings.Drowsiness = new DrowsinessReading(
            hasSignal ? _drowsiness.Rating : null, hasSignal ? _drowsiness.Level : null, _runner.Model.Classes, proven, _drowsiness.IsWarning);
        return SustainedOpinion.Of(_drowsiness.Evidence, proven, moment.Signal, AlertCause.Drowsiness);
    }

    public void Save(List<float> memory) => SustainedOpinion.Save(_drowsiness.Evidence, memory);
}
