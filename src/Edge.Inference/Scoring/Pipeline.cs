using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>
/// Front end → evidence → watch: the one path from samples to alerts, for live use, replay and evaluation alike. It is
/// clocked by sample count, so neither the size nor the pace of deliveries changes a verdict. It decides nothing itself.
/// </summary>
internal sealed class Pipeline : ISignalSink, IFrameSink
{
    // Two warm-ups in a row can happen. More, with no whole window between, is a link that keeps dropping.
    private const int LongestWarmUpSeconds = 22;

    private readonly IReadOnlyList<EvidenceSource> _sources;
    private readonly IPipelineObserver _observer;
    private SignalLayout? _layout;
    private FrontEnd? _frontEnd;
    private EvidenceSet _evidence;
    private QualityTally _tally = new(0);
    private Sight _sight = new([]);
    private VerdictWindow _window;
    private WatchStatus _reported;
    private long _seq, _frames;
    private int _warmingSeconds, _shiftsEnded;
    private bool _wasJudging = true;

    public Pipeline(AlertPolicy policy, IReadOnlyList<EvidenceSource> sources, IPipelineObserver observer)
    {
        _sources = sources;
        _observer = observer;
        _evidence = new EvidenceSet(sources, layout: null, memories: null);
        Watch = new Watch(policy, [.. sources.Select(source => source.Name)]);
    }

    /// <summary>After giving it a command, call <see cref="Report"/>.</summary>
    public Watch Watch { get; }

    public SimulatedAnswers? Answers { get; init; }

    /// <inheritdoc cref="Situation.OnGround"/>
    public bool? OnGround { get; set; }

    /// <inheritdoc cref="Situation.CanCall"/>
    public bool CanCall { get; set; } = true;

    /// <summary>Who is acknowledging, while the observer is being told of it.</summary>
    public Responder? Acknowledger { get; private set; }

    public SignalLayout? Layout => _layout;

    public IReadOnlyList<string> Channels => _layout?.Channels ?? [];

    public double SignalSeconds => (double)_frames / Frame.RateHz;

    /// <summary>Whether no sample has come since the start or the last <see cref="EmptyTick"/>.</summary>
    public bool IsStalled { get; private set; } = true;

    public void Open(SignalLayout layout)
    {
        if (!layout.Equals(_layout))
        {
            FrontEnd.Require(layout);
            Rebuild(layout, layout.Channels.SequenceEqual(Channels) ? Memories() : null);
        }
        _frontEnd!.ForgetContact();
        Gap(0);
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(microvolts.Length % _layout!.Channels.Count, 0, nameof(microvolts));
        IsStalled = false;

        // A frame at a time, so that evidence which reads samples is never ahead of the second that it is asked about.
        while (!microvolts.IsEmpty)
        {
            int length = Math.Min(microvolts.Length, _frontEnd!.SamplesUntilFrame * _layout.Channels.Count);
            if (IsJudging())
                _evidence.Samples(microvolts[..length]);
            _frontEnd.Samples(microvolts[..length]);
            microvolts = microvolts[length..];
        }
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        _frontEnd!.Contact(quality);
        _evidence.Contact(quality);
    }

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
        EndSecond(SignalCondition.Absent);
    }

    public AckOutcome Acknowledge(Responder by)
    {
        AckOutcome outcome = Watch.Acknowledge(by, (float)(_frames % Frame.RateHz) / Frame.RateHz);
        Acknowledger = by;
        Report();
        Acknowledger = null;
        return outcome;
    }

    /// <summary>Makes the sources again, as when a model has been replaced. What they have learned, and any alert, is kept.</summary>
    public void RenewEvidence() => Rebuild(_layout, Memories());

    /// <summary>Tells the observer what a command has changed, and starts the evidence afresh if a shift has ended.</summary>
    public void Report()
    {
        WatchStatus was = _reported;
        _reported = Watch.Status;
        if (_reported.Alert != was.Alert && (_reported.Alert.Level != AlertLevel.None || was.Alert.Level != AlertLevel.None))
            _observer.OnAlert(_reported.Alert);
        else if ((_reported.IsAnswered, _reported.IsEscalated, _reported.IsTaken) != (was.IsAnswered, was.IsEscalated, was.IsTaken))
            _observer.OnCallChanged();

        if (_shiftsEnded == Watch.ShiftsEnded)
            return;
        _shiftsEnded = Watch.ShiftsEnded;
        _observer.OnShiftEnded();
        Rebuild(_layout, memories: null);
    }

    /// <summary>It allocates only the first few times that it is given the same <paramref name="saved"/>.</summary>
    public void SaveTo(PipelineState saved)
    {
        Watch.SaveTo(saved.Watch);
        saved.Layout = _layout;
        _evidence.SaveTo(saved.Memories);
    }

    /// <inheritdoc cref="Watch.Resume"/>
    public void Resume(PipelineState saved, bool afterReboot)
    {
        Watch.Resume(saved.Watch, afterReboot);
        if (_layout is null || saved.Layout?.Channels.SequenceEqual(Channels) == true)
            Rebuild(_layout ?? saved.Layout, saved.Memories);
        Report();
    }

    void IFrameSink.OnFrame(Frame? frame)
    {
        if (frame is not null)
        {
            bool usable = IsJudging() ? _evidence.Add(frame) : frame.IsUsable;
            _window.Add(usable && !_sight.IsBlind(frame));
            _tally.Add(frame);
            _observer.OnFrame(frame);
        }
        if (++_frames % Frame.RateHz != 0)
            return;

        if (_window.Obstacle is null)
            _warmingSeconds = 0;
        else if (_window.Obstacle == UnknownReason.WarmingUp)
            _warmingSeconds++;
        EndSecond(_window.Obstacle switch
        {
            null => SignalCondition.Usable,
            UnknownReason.WarmingUp when _warmingSeconds <= LongestWarmUpSeconds => SignalCondition.WarmingUp,
            _ => SignalCondition.Poor,
        });
    }

    private static Verdict VerdictOf(SignalCondition signal, Opinion opinion, in Readings readings) => (signal, opinion) switch
    {
        (SignalCondition.Absent, _) => Verdict.Unknown(UnknownReason.NoHeadset),
        (SignalCondition.Poor, _) => Verdict.Unknown(UnknownReason.PoorSignal),
        (_, Opinion.Lapse) => new(AttentionState.Inattentive, readings.Probability, null),
        (_, Opinion.Doubt) => new(AttentionState.Unknown, readings.Probability, UnknownReason.Doubt),
        (_, Opinion.Well) => new(AttentionState.Attentive, readings.Probability, null),
        _ => Verdict.Unknown(readings.Basis == VerdictBasis.None ? UnknownReason.NoModel : UnknownReason.WarmingUp),
    };

    private void EndSecond(SignalCondition signal)
    {
        Readings readings = default;
        ReadOnlySpan<Assessment> said = _evidence.Assess(Watch.IsJudging ? signal : SignalCondition.Absent, Watch, ref readings);
        if (signal == SignalCondition.Usable && said.Contains(Assessment.Blind))
            signal = SignalCondition.Poor;
        if (signal == SignalCondition.WarmingUp)
            readings.WarmUpSecondsLeft = Math.Max(readings.WarmUpSecondsLeft ?? 0, _window.SecondsUntilFull);

        bool canJudge = readings.WatchesRhythm || readings.Basis is VerdictBasis.Personal or VerdictBasis.NoCalibration;
        Watch.Advance(new Situation(signal, canJudge, CanCall, OnGround, IsFatigued: readings.Fatigue?.Level > FatigueLevel.Fresh), said);
        Report();

        WatchStatus status = Watch.Status;
        float quality = _tally.Take(out ChannelFaults faults);
        var tick = new Tick
        {
            Seq = ++_seq,
            SignalSeconds = _frames / Frame.RateHz,
            Verdict = VerdictOf(signal, status.Opinion, readings),
            Basis = readings.Basis,
            Alert = status.Alert,
            OnShift = status.IsOnShift,
            Armed = status.IsArmed,
            Quality = quality,
            Channels = Channels,
            Faults = faults,
            Watch = status,
            Readings = readings,
        };
        _observer.OnTick(tick);
        if (Answers?.Presses(tick) == true)
            Acknowledge(Responder.Simulated);
    }

    // The window must not hold what the evidence did not see.
    private bool IsJudging()
    {
        if (Watch.IsJudging && !_wasJudging)
            RestartWindow();
        return _wasJudging = Watch.IsJudging;
    }

    private Dictionary<string, List<float>> Memories()
    {
        Dictionary<string, List<float>> memories = [];
        _evidence.SaveTo(memories);
        return memories;
    }

    private void Rebuild(SignalLayout? layout, Dictionary<string, List<float>>? memories)
    {
        if (layout is null)
            return;
        _evidence = new EvidenceSet(_sources, layout, memories);
        if (!layout.Equals(_layout) || _frontEnd!.KeepsSpectrum != _evidence.NeedsSpectrum)
            _frontEnd = new FrontEnd(layout, this, _evidence.NeedsSpectrum);
        if (!layout.Equals(_layout))
            _tally = new QualityTally(layout.Channels.Count);
        _sight = new Sight(layout.Channels);
        _layout = layout;
        Gap(0);
    }

    private void RestartWindow()
    {
        _evidence.Gap();
        _window = default;
    }
}
