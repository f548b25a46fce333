using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Models;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evaluation;

/// <summary>
/// Times a lapse that begins while the operator is being watched. Play an attentive stretch into it, and then an
/// inattentive one: they are joined with no gap, so there is no second warm-up. The join is more abrupt than a real lapse.
/// </summary>
public sealed class OnsetTrial : ISignalSink, IPipelineObserver
{
    private readonly Pipeline _pipeline;
    private SignalLayout? _layout;
    private Tick _last;
    private double? _onsetSeconds;

    public OnsetTrial(Model model) => _pipeline = EvidenceSources.ForTrial(model, this);

    internal OnsetTrial(Func<IPipelineObserver, Pipeline> createPipeline) => _pipeline = createPipeline(this);

    /// <summary>False when the lead-in did not end on an attentive verdict, so that there was no onset to time.</summary>
    public bool IsValid => _onsetSeconds is not null;

    /// <summary>From the join to caution; null if it never came.</summary>
    public int? DelaySeconds { get; private set; }

    public void Open(SignalLayout layout)
    {
        if (layout.Equals(_layout) && _last.Verdict.State == AttentionState.Attentive)
            _onsetSeconds = _pipeline.SignalSeconds;
        else
            _pipeline.Open(_layout = layout);
    }

    public void Samples(ReadOnlySpan<float> microvolts) => _pipeline.Samples(microvolts);

    public void Gap(double seconds) => _pipeline.Gap(seconds);

    public void Contact(ReadOnlySpan<float> quality) => _pipeline.Contact(quality);

    void IPipelineObserver.OnTick(in Tick tick)
    {
        _last = tick;
        if (IsValid && tick.Alert.Level == AlertLevel.Caution)
            DelaySeconds ??= (int)Math.Ceiling(tick.SignalSeconds - _onsetSeconds!.Value);
    }
}
