using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Models;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evaluation;

/// <summary>Scores one labelled stretch from a cold start, through the live pipeline and the default ladder.</summary>
public sealed class StretchTrial : IPipelineObserver
{
    internal const int WarmUpSeconds = VerdictWindow.Frames / Frame.RateHz;

    private readonly bool _inattentive;
    private readonly VerdictLatch _latch = new(new AlertPolicy());
    private Confusion _confusion;
    private int _seconds, _alarms;
    private int? _firstAlarm;
    private bool _audible;

    public StretchTrial(Model model, bool inattentive)
        : this(observer => EvidenceSources.ForTrial(model, observer), inattentive)
    {
    }

    internal StretchTrial(Func<IPipelineObserver, Pipeline> createPipeline, bool inattentive)
    {
        _inattentive = inattentive;
        Input = createPipeline(this);
    }

    public ISignalSink Input { get; }

    public Measures Result => _inattentive ? new(_confusion, _seconds, 0, 0, [_firstAlarm]) : new(_confusion, _seconds, _seconds, _alarms, []);

    internal WatchLog Log { get; } = new();

    void IPipelineObserver.OnTick(in Tick tick)
    {
        Log.OnTick(tick);
        _seconds += tick.Seq > WarmUpSeconds ? 1 : 0;

        // Accuracy is the detector's own, with the classes weighed equally. Alarms are the whole watch's, at the threshold for calls.
        if (tick.Verdict.Probability is { } probability)
            _confusion += Confusion.Of(_inattentive, _latch.Decide(probability).State == AttentionState.Inattentive);

        bool audible = tick.Alert.Level is AlertLevel.Caution or AlertLevel.Warning;
        if (audible && !_audible)
            (_alarms, _firstAlarm) = (_alarms + 1, _firstAlarm ?? (int)tick.SignalSeconds);
        _audible = audible;
    }
}
