using System.Security.Cryptography;
using Edge.Device.Outputs;
using Edge.Device.Simulation;
using Edge.Dsp.Frames;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Station.Messages;
using Edge.Station.Operators;
using Edge.Station.Outputs;
using Edge.Station.Prompts;
using Edge.Station.Recording;
using Edge.Station.Threading;
using Edge.Storage.Shifts;

namespace Edge.Station.Running;

/// <summary>The daemon's main loop: headset → pipeline → pins, and only then the listeners. All of it runs on one thread.</summary>
internal sealed class StationLoop : IPipelineObserver
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(100), OneSecond = TimeSpan.FromSeconds(1);

    // A tick is due every second. Radio links deliver in bursts, so one is only given up on after two.
    private static readonly TimeSpan TickOverdue = TimeSpan.FromSeconds(2.2);

    private readonly StationContext _context;
    private readonly SignalInput _input;
    private readonly ReactionProbes? _probes;
    private readonly DateTimeOffset _startedAt;
    private Tick _tick = new() { Channels = [], Verdict = Verdict.Unknown(UnknownReason.NoHeadset) };
    private long _alertCount, _lastTickAt;
    private string? _commandSource;

    public StationLoop(StationContext context)
    {
        _context = context;
        _startedAt = context.Time.GetUtcNow();
        _lastTickAt = context.Time.GetTimestamp();
        AlertPolicy policy = StationContext.PolicyOf(context.Settings);
        var evidence = new OperatorEvidence(context.Faults);
        Pipeline = new Pipeline(policy, evidence.Sources(policy), this) { Answers = AnswersFor(context) };
        Work = new WorkQueue(failure => context.Faults.ReportCrash("A change of shift or operator", failure));
        Writes = new WriteQueue(context.BootId);
        Store = new StoreAccess(context.Settings.Station.DataFolder, Writes);
        Recorder = new ShiftRecorder(context, Writes);
        Shifts = new ShiftKeeper(context, Pipeline, evidence, Recorder);
        Calibration = new LiveCalibration(context, Pipeline.Watch, Recorder, Store, Work);
        Ratings = new RatingPrompts(context.Settings.Drowsiness.PromptEverySeconds, Recorder);

        // A replay's clock is not the operator's, so it has no reaction times.
        _probes = context.Settings.Reaction.Probes && context.Live ? new ReactionProbes(context, Pipeline.Watch, Recorder) : null;
        _input = new SignalInput(Pipeline, Recorder, _probes);
        Listeners = new Listeners(context.Faults);
        Listeners.Add(Recorder);
        Listeners.Add(Calibration);
        Listeners.Add(Ratings);
    }

    /// <summary>Random for each start of the station.</summary>
    public string RunId { get; } = RandomNumberGenerator.GetHexString(12, lowercase: true);

    /// <summary>The only way in for other threads, apart from <see cref="Writes"/> and <see cref="Store"/>.</summary>
    public WorkQueue Work { get; }

    public WriteQueue Writes { get; }

    public StoreAccess Store { get; }

    public Pipeline Pipeline { get; }

    public ShiftRecorder Recorder { get; }

    public ShiftKeeper Shifts { get; }

    public LiveCalibration Calibration { get; }

    public RatingPrompts Ratings { get; }

    public Listeners Listeners { get; }

    public StateMessage State => new(_context.Settings.Station.Id, Now, Pipeline.Watch.Operator, _tick, _context.Feed.Link)
    {
        Run = RunId,
        Simulated = _context.Simulated,
        Replay = _context.Source == ShiftSource.Replay,
        RemoteAck = _context.Settings.Alerts.RemoteAck,
        Faults = _context.Faults.Current,
        Shift = Recorder.Shift?.Id,
        Calibration = Calibration.Step,
        RatingSecondsLeft = Ratings.SecondsLeft,
        Flight = _context.Flight.Latest,
    };

    // A replay's times follow the signal, however fast it is played.
    private DateTimeOffset Now => _context.Source == ShiftSource.Replay ? _startedAt.AddSeconds(Pipeline.SignalSeconds) : _context.Time.GetUtcNow();

    public void Run(CancellationToken stop)
    {
        _lastTickAt = _context.Time.GetTimestamp();
        bool hasMore = true;
        while (hasMore && !stop.IsCancellationRequested)
            hasMore = Step();
    }

    /// <returns>False once the feed has ended.</returns>
    public bool Step()
    {
        Pipeline.CanCall = (_context.Annunciator.BrokenLines & PanelLines.Buzzer) == PanelLines.None;
        bool hasMore = _context.Feed.Deliver(_input, PollPeriod);
        if (_context.Live)
            TickWithoutSamples();
        if (_context.Annunciator.TakePressTime() is { } pressedAt && _probes?.Claims(pressedAt) != true)
            Pipeline.Acknowledge(Responder.Button);
        _probes?.Advance();
        RunPendingWork();
        return hasMore;
    }

    /// <summary>Carries out what other threads have asked for, and sets the pins.</summary>
    public void RunPendingWork()
    {
        Work.RunPending();
        Refresh();
        Show();
    }

    /// <summary>Gives the watch a command, and tells everyone what it changed.</summary>
    /// <param name="command">It may throw a refusal.</param>
    /// <param name="source">Who to name in any alert message that it causes.</param>
    public void Command(Action<Watch> command, string? source = null)
    {
        _commandSource = source;
        try
        {
            command(Pipeline.Watch);
            Pipeline.Report();
        }
        finally
        {
            _commandSource = null;
        }
        Refresh();
        Recorder.Follow(State);
    }

    void IPipelineObserver.OnFrame(Frame frame)
    {
        ReadFlight();
        try
        {
            Recorder.Add(frame);
            Calibration.Add(frame, Pipeline.Channels);
        }
        catch (Exception failure)
        {
            _context.Faults.ReportCrash("Recording", failure);
        }
        Listeners.Tell(new TelemetryMessage(frame, Pipeline.Channels, Now, _context.Simulated) { Flight = _context.Flight.Latest });
    }

    void IPipelineObserver.OnAlert(AlertStatus alert) => Announce();

    void IPipelineObserver.OnCallChanged() => Announce();

    void IPipelineObserver.OnShiftEnded()
    {
        Recorder.EndShift();
        Calibration.Cancel("the shift ended.");
        Ratings.OnShiftEnded();

        // An alert that outlives a hand-over belongs to the new shift too.
        if (Pipeline.Watch.Status.Alert.Level != AlertLevel.None)
            Announce();
    }

    void IPipelineObserver.OnTick(in Tick tick)
    {
        _tick = tick;
        _lastTickAt = _context.Time.GetTimestamp();
        Show();

        ReadFlight();
        _context.Faults.Report(FaultPart.Outputs, _context.Annunciator.Fault, _context.Annunciator.BrokenLines);
        _context.Faults.Report(FaultPart.Headset, _context.Feed.Link.Fault);
        _context.Faults.Report(FaultPart.Flight, _context.Flight.Fault);
        _context.Faults.Report(FaultPart.Power, _context.Supply?.Fault);
        _context.Faults.CountSecond();
        SaveCheckpoint();
        Listeners.Tell(State);
    }

    private static SimulatedAnswers? AnswersFor(StationContext context) => context switch
    {
        { AnswerUntilSeconds: { } until } => new(until),
        { Feed: SimulatedFeed simulator } => new(double.PositiveInfinity) { IsAwake = () => simulator.Operator.Condition.Answers },
        _ => null,
    };

    private void Announce()
    {
        Refresh();
        Show();
        SaveCheckpoint();

        // The end of a shift is told under the name of the person whose shift it was.
        StateMessage state = State;
        if (state.Tick.Alert.Cause == AlertCause.ShiftEnded && Recorder.Shift is { } ending)
            state = state with { Operator = ending.Header.Operator };
        Listeners.Tell(new AlertMessage(++_alertCount, state, _commandSource ?? Pipeline.Acknowledger?.Word()));
    }

    // Between ticks, a command or the store can change what stands.
    private void Refresh()
    {
        WatchStatus status = Pipeline.Watch.Status;
        _tick = _tick with { Alert = status.Alert, OnShift = status.IsOnShift, Armed = status.IsArmed, Watch = status };
    }

    private void Show()
    {
        bool showsProbe = _probes?.IsLit == true && _tick.Alert.Level == AlertLevel.None;
        _context.Annunciator.Show(showsProbe ? new(Cue.Probe) : Panels.IndicationOf(_tick.Watch));
    }

    private void SaveCheckpoint()
    {
        Recorder.Follow(State);
        Writes.Checkpoints.Put(Recorder.Shift, Pipeline, _context.UptimeSeconds);
    }

    private void ReadFlight()
    {
        _context.Flight.Read(Pipeline.SignalSeconds);
        Pipeline.OnGround = _context.Flight.Latest?.OnGround;
    }

    private void TickWithoutSamples()
    {
        bool stalled = Pipeline.IsStalled;
        TimeSpan since = _context.Time.GetElapsedTime(_lastTickAt);
        if (since < (stalled ? OneSecond : TickOverdue))
            return;
        Pipeline.EmptyTick();

        // Polling is late by up to a period, which must not add up.
        if (stalled && since < 2 * OneSecond)
            _lastTickAt -= (long)((since - OneSecond).TotalSeconds * _context.Time.TimestampFrequency);
    }
}
