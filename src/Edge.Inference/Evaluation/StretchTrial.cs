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
    private readonly List<Measures> _seconds = [];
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

    public Measures Result => Measures.Sum(_seconds) with { DelaysSeconds = _inattentive ? [_firstAlarm] : [] };

    internal WatchLog Log { get; } = new();

    internal WatchedStretch Watched => new(_inattentive, Log, [.. _seconds.Chunk(StretchFigures.BlockSeconds).Select(Measures.Sum)]);

    void IPipelineObserver.OnTick(in Tick tick)
    {
        Log.OnTick(tick);

        // Accuracy is the detector's own, with the classes weighed equally. Alarms are the whole watch's, at the threshold for calls.
        Confusion verdict = default;
        if (tick.Verdict.Probability is { } probability)
            verdict = Confusion.Of(_inattentive, _latch.Decide(probability).State == AttentionState.Inattentive);

        bool audible = tick.Alert.Level is AlertLevel.Caution or AlertLevel.Warning;
        bool alarms = audible && !_audible;
        _audible = audible;
        if (alarms)
            _firstAlarm ??= (int)tick.SignalSeconds;
        int counted = tick.Seq > WarmUpSeconds ? 1 : 0;
        int falseAlarms = alarms && !_inattentive ? 1 : 0;
        _seconds.Add(new(verdict, counted, _inattentive ? 0 : counted, falseAlarms, []));
    }
}
