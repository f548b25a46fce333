using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>
/// The product's pipeline and watch, for a program that brings a scorer of its own. It is clocked by sample count, so
/// neither the size nor the pace of deliveries changes a verdict.
/// </summary>
public sealed class AttentionPipeline : ISignalSink, IFrameSink
{
    private const string ScorerName = "scorer", ConcernName = "concern";

    private readonly Pipeline _pipeline;
    private readonly ConcernEvidence _concern = new();
    private IScorer? _scorer;
    private bool _resumesLapsed;

    /// <param name="policy">Thresholds and durations.</param>
    /// <param name="chooseScorer">Asked when the channels or the shift change. Null means that there is nothing to score with.</param>
    /// <param name="observer">Gets the frames, ticks and alerts.</param>
    public AttentionPipeline(AlertPolicy policy, Func<IReadOnlyList<string>, IScorer?> chooseScorer, IPipelineObserver observer)
    {
        IEvidence? Scorer(SignalLayout layout, float[] memory)
        {
            bool onlyTheRateChanged = !layout.Equals(_pipeline!.Layout) && layout.Channels.SequenceEqual(Channels);
            _scorer = onlyTheRateChanged ? _scorer : chooseScorer(layout.Channels);
            bool lapsed = _resumesLapsed || ScorerEvidence.WasLapsed(memory);
            _resumesLapsed = false;
            return _scorer is null ? null : new ScorerEvidence(_scorer, policy, lapsed);
        }

        _pipeline = new Pipeline(policy, [new(ScorerName, Scorer), new(ConcernName, (_, _) => _concern)], observer);
    }

    public IReadOnlyList<string> Channels => _pipeline.Channels;

    public double SignalSeconds => _pipeline.SignalSeconds;

    public bool OnShift => _pipeline.Watch.IsOnShift;

    /// <summary>Whether no sample has come since the start or the last <see cref="EmptyTick"/>.</summary>
    public bool IsStalled => _pipeline.IsStalled;

    /// <summary>While set, as during a calibration, the signal is still checked but the operator is not judged.</summary>
    public bool Paused
    {
        get => _pipeline.Watch.IsPaused;
        set => _pipeline.Watch.Pause(value);
    }

    /// <summary>A cause for alarm from another estimate. It climbs the same ladder.</summary>
    public AlertCause? Concern
    {
        get => _concern.Cause;
        set => _concern.Cause = value;
    }

    public void Open(SignalLayout layout) => _pipeline.Open(layout);

    public void Samples(ReadOnlySpan<float> microvolts) => _pipeline.Samples(microvolts);

    public void Contact(ReadOnlySpan<float> quality) => _pipeline.Contact(quality);

    public void Gap(double seconds) => _pipeline.Gap(seconds);

    /// <summary>Stands in for a second in which no samples came.</summary>
    public void EmptyTick() => _pipeline.EmptyTick();

    /// <returns>False when nothing was sounding.</returns>
    public bool Acknowledge() => _pipeline.Watch.Status.Alert.IsSounding && _pipeline.Acknowledge(Responder.Button) == AckOutcome.Answered;

    /// <summary>Asks for a scorer again, as when a model has been replaced. A standing alert is kept.</summary>
    public void ReplaceScorer() => _pipeline.RenewEvidence();

    /// <summary>Starts a shift without waiting for signal, or resumes one with the alert that stood.</summary>
    public void StartShift(AlertStatus standing = default)
    {
        _resumesLapsed = standing is { Level: not AlertLevel.None, Cause: AlertCause.Inattention };
        _pipeline.Watch.Adopt(standing, _resumesLapsed ? ScorerName : null);
        if (_resumesLapsed)
            _pipeline.RenewEvidence();
        _pipeline.Report();
    }

    /// <summary>With <paramref name="handOver"/>, the next usable signal starts another at once.</summary>
    public void EndShift(bool handOver = false)
    {
        _pipeline.Watch.EndShift(signOff: !handOver);
        _pipeline.Report();
    }

    void IFrameSink.OnFrame(Frame? frame) => ((IFrameSink)_pipeline).OnFrame(frame);

    private sealed class ConcernEvidence : IEvidence
    {
        public AlertCause? Cause { get; set; }

        public Assessment Assess(in Moment moment, ref Readings readings)
        {
            if (moment.Signal < SignalCondition.WarmingUp)
                return default;
            return Cause is { } cause ? Assessment.Lapse(cause) : Assessment.Well;
        }
    }
}
