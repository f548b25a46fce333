using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>
/// The one path from samples to alerts, for live use, replay and evaluation alike: front end, scorer, ladder. It is
/// clocked by sample count, so neither the size nor the pace of deliveries changes a verdict.
/// </summary>
/// <param name="policy">Thresholds and durations.</param>
/// <param name="chooseScorer">Asked when the channels or the shift change. Null means that there is nothing to score with.</param>
/// <param name="observer">Gets the frames, ticks and alerts.</param>
public sealed class AttentionPipeline(AlertPolicy policy, Func<IReadOnlyList<string>, IScorer?> chooseScorer, IPipelineObserver observer)
    : ISignalSink, IFrameSink
{
    // After a shift is ended on command, the headset that is still on the head does not start another for this long.
    private const int SignOffSeconds = 120;

    // Two warm-ups in a row can happen. More, with no whole window between, is a link that keeps dropping.
    private const int LongestWarmUpSeconds = 22;

    private readonly AlertLadder _ladder = new(policy);
    private readonly VerdictLatch _latch = new(policy);
    private SignalLayout? _layout;
    private FrontEnd? _frontEnd;
    private IScorer? _scorer;
    private QualityTally _tally = new(0);
    private VerdictWindow _window;
    private AlertStatus _reported;
    private long _seq, _frames;
    private int _unusableSeconds, _signOffLeft, _warmingSeconds;
    private bool _wasJudging = true;

    public IReadOnlyList<string> Channels => _layout?.Channels ?? [];

    public double SignalSeconds => (double)_frames / Frame.RateHz;

    public bool OnShift { get; private set; }

    /// <summary>Whether no sample has come since the start or the last <see cref="EmptyTick"/>.</summary>
    public bool IsStalled { get; private set; } = true;

    /// <summary>While set, as during a calibration, the signal is still checked but the operator is not judged.</summary>
    public bool Paused { get; set; }

    /// <summary>A cause for alarm from another estimate. It climbs the same ladder, and inattention outranks it.</summary>
    public AlertCause? Concern { get; set; }

    /// <summary>Lets an unskilled model alert too, so that an evaluation can say what it would have done.</summary>
    internal bool IgnoresSkill { get; init; }

    // Whoever has just signed off must not become the next person's baseline.
    private bool Judging => !Paused && _signOffLeft == 0;

    private bool Armed => OnShift && !Paused && !policy.Shadow && _scorer is not null && (IgnoresSkill || _scorer.Basis != VerdictBasis.Unskilled);

    public void Open(SignalLayout layout)
    {
        if (!layout.Equals(_layout))
        {
            IScorer? scorer = layout.Channels.SequenceEqual(Channels) ? _scorer : chooseScorer(layout.Channels);
            _frontEnd = new FrontEnd(layout, this, scorer?.NeedsSpectrum ?? false);
            (_layout, _scorer, _tally) = (layout, scorer, new QualityTally(layout.Channels.Count));
        }
        _frontEnd!.ForgetContact();
        Gap(0);
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        IsStalled = false;
        _frontEnd!.Samples(microvolts);
    }

    public void Contact(ReadOnlySpan<float> quality) => _frontEnd!.Contact(quality);

    public void Gap(double seconds)
    {
        _frontEnd?.Gap();
        RestartWindow();
    }

    /// <summary>Stands in for a second in which no samples came.</summary>
    public void EmptyTick()
    {
        IsStalled = true;
        Gap(0);
        _tally.Take(out _);
        EndSecond(Verdict.Unknown(UnknownReason.NoHeadset));
    }

    /// <returns>False when nothing was sounding.</returns>
    public bool Acknowledge()
    {
        bool silenced = _ladder.Acknowledge();
        ReportAlert();
        return silenced;
    }

    /// <summary>Asks for a scorer again, as when a model has been replaced. A standing alert is kept.</summary>
    public void ReplaceScorer()
    {
        if (_layout is null)
            return;
        _scorer = chooseScorer(_layout.Channels);
        if (_frontEnd!.KeepsSpectrum != (_scorer?.NeedsSpectrum ?? false))
            _frontEnd = new FrontEnd(_layout, this, !_frontEnd.KeepsSpectrum);
        Gap(0);
    }

    /// <summary>Starts a shift without waiting for signal, or resumes one with the alert that stood.</summary>
    public void StartShift(AlertStatus standing = default)
    {
        (OnShift, _unusableSeconds, _signOffLeft) = (true, 0, 0);
        if (standing.Level == AlertLevel.None || policy.Shadow)
            return;
        _ladder.Resume(standing);
        _latch.Last = standing.Cause == AlertCause.Inattention ? AttentionState.Inattentive : AttentionState.Unknown;
        ReportAlert();
    }

    /// <summary>With <paramref name="handOver"/>, the next usable signal starts another at once.</summary>
    public void EndShift(bool handOver = false)
    {
        (OnShift, _signOffLeft, _latch.Last) = (false, handOver ? 0 : SignOffSeconds, AttentionState.Unknown);
        _ladder.EndShift();
        ReportAlert();
        observer.OnShiftEnded();
        ReplaceScorer();
    }

    void IFrameSink.OnFrame(Frame? frame)
    {
        // The scorer's window must not hold what it did not see.
        if (Judging && !_wasJudging)
            RestartWindow();
        _wasJudging = Judging;
        if (frame is not null)
        {
            _window.Add(Judging && _scorer is not null ? _scorer.Add(frame) : frame.IsUsable);
            _tally.Add(frame);
            observer.OnFrame(frame);
        }
        if (++_frames % Frame.RateHz != 0)
            return;
        _warmingSeconds = _window.Obstacle is null ? 0 : _warmingSeconds + (_window.Obstacle == UnknownReason.WarmingUp ? 1 : 0);
        EndSecond(Decide());
    }

    private void RestartWindow()
    {
        _scorer?.Gap();
        _window = default;
    }

    private Verdict Decide() =>
        _window.Obstacle is UnknownReason.PoorSignal || _warmingSeconds > LongestWarmUpSeconds ? Verdict.Unknown(UnknownReason.PoorSignal)
        : _scorer is null ? Verdict.Unknown(UnknownReason.NoModel)
        : _window.Obstacle is null && Judging && _scorer.Probability() is { } probability ? _latch.Decide(probability)
        : Verdict.Unknown(UnknownReason.WarmingUp);

    private void EndSecond(Verdict verdict)
    {
        _unusableSeconds = verdict.SignalIsUnusable ? _unusableSeconds + 1 : _window.Obstacle is null ? 0 : _unusableSeconds;
        bool signingOff = _signOffLeft > 0;
        _signOffLeft = _unusableSeconds >= policy.CheckHeadsetAfterSeconds ? 0 : Math.Max(0, _signOffLeft - 1);

        // Noise can pass for EEG for a moment, so it takes a whole usable window to start a shift.
        OnShift |= _window.Obstacle is null && !signingOff;
        if (OnShift && _unusableSeconds >= policy.ShiftEndsAfterSeconds && _ladder.MayEndShift)
            EndShift();
        if (OnShift && !policy.Shadow)
            Climb(verdict);
        ReportAlert();

        float quality = _tally.Take(out ChannelFaults faults);
        observer.OnTick(new Tick
        {
            Seq = ++_seq,
            SignalSeconds = _frames / Frame.RateHz,
            Verdict = verdict,
            Basis = _scorer?.Basis ?? VerdictBasis.None,
            Alert = _ladder.Status,
            OnShift = OnShift,
            Armed = Armed,
            Quality = quality,
            Channels = Channels,
            Faults = faults,
        });
    }

    private void Climb(Verdict verdict)
    {
        if (verdict.SignalIsUnusable)
            _ladder.Unusable(verdict.Reason == UnknownReason.NoHeadset ? AlertCause.NoHeadset : AlertCause.PoorSignal);
        else if (verdict.State == AttentionState.Inattentive && Armed)
            _ladder.Lapsed(AlertCause.Inattention);
        else if (Concern is { } cause && !Paused)
            _ladder.Lapsed(cause);
        else if (!Armed)
            _ladder.Unwatched();
        else if (verdict.State == AttentionState.Unknown)
            _ladder.Waiting();
        else
            _ladder.Attentive();
    }

    private void ReportAlert()
    {
        if (_ladder.Status != _reported)
            observer.OnAlert(_reported = _ladder.Status);
    }
}
