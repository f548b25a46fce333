using System.Security.Cryptography;
using Edge.Device.Outputs;
using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Host.Daemon.Estimates;
using Edge.Host.Messages;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Host.Daemon;

/// <summary>The daemon's main loop: headset → pipeline → pins, and only then the listeners. All of it runs on one thread.</summary>
internal sealed class Station : IPipelineObserver
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(100), OneSecond = TimeSpan.FromSeconds(1);

    // A tick is due every second. Radio links deliver in bursts, so one is only given up on after two.
    private static readonly TimeSpan TickOverdue = TimeSpan.FromSeconds(2.2);

    private readonly StationParts _parts;
    private readonly List<IStationListener> _listeners = [];
    private readonly SignalTee _input;
    private readonly string _run = RandomNumberGenerator.GetHexString(12, lowercase: true);
    private Tick _tick = new() { Channels = [], Verdict = Verdict.Unknown(UnknownReason.NoHeadset) };
    private long _alertCount, _lastTickAt;
    private string? _acknowledgedBy;
    private LiveProbes? _probes;

    public Station(StationParts parts)
    {
        (_parts, _lastTickAt) = (parts, parts.Time.GetTimestamp());
        Scorers = new ScorerChoice(parts.Faults, parts.Settings.Alerts.NoCalibration, parts.Simulated);
        Pipeline = new AttentionPipeline(StationParts.PolicyOf(parts.Settings.Alerts), Scorers.Choose, this);
        _input = new SignalTee(Pipeline);
    }

    public Duty Duty { get; } = new();

    public ScorerChoice Scorers { get; }

    public StateMessage State => new(_parts.Settings.Station.Id, _parts.Time.GetUtcNow(), Duty.Operator, _tick, _parts.Feed.Link)
    {
        Simulated = _parts.Simulated,
        Faults = _parts.Faults.Current,
        Shift = Duty.Shift?.Id,
        Calibration = Duty.Calibration,
        Estimates = Duty.Estimates,
        Flight = _parts.Flight.Latest,
    };

    public Mailbox Mailbox { get; } = new();

    /// <summary>Other threads reach it only through the <see cref="Mailbox"/>.</summary>
    public AttentionPipeline Pipeline { get; }

    /// <summary>Before it runs. A listener that is also a signal sink gets the samples, just before the pipeline does.</summary>
    public void Add(IStationListener listener)
    {
        _listeners.Add(listener);
        if (listener is ISignalSink tap)
            _input.Add(tap);
    }

    public void Add(LiveProbes probes) => _input.Add(_probes = probes);

    public void Run(CancellationToken stop)
    {
        _lastTickAt = _parts.Time.GetTimestamp();
        while (!stop.IsCancellationRequested && Step())
        {
        }
    }

    /// <returns>False once the feed has ended.</returns>
    public bool Step()
    {
        bool more = _parts.Feed.Deliver(_input, PollPeriod);
        if (_parts.Live)
            TickWithoutSamples();
        if (_parts.Annunciator.TakePressTime() is { } pressedAt && _probes?.Claims(pressedAt) != true)
            Acknowledge("button");
        Mailbox.Open();
        _probes?.Advance();
        Show();
        return more;
    }

    /// <returns>False when nothing was sounding.</returns>
    public bool Acknowledge(string source)
    {
        _acknowledgedBy = source;
        bool silenced = Pipeline.Acknowledge();
        _acknowledgedBy = null;
        return silenced;
    }

    void IPipelineObserver.OnFrame(Frame frame)
    {
        _parts.Flight.Read(Pipeline.SignalSeconds);
        var telemetry = new TelemetryMessage(frame, Pipeline.Channels, _parts.Time.GetUtcNow(), _parts.Simulated) { Flight = _parts.Flight.Latest };
        foreach (IStationListener listener in _listeners)
            listener.OnFrame(frame, telemetry);
    }

    void IPipelineObserver.OnAlert(AlertStatus alert)
    {
        // What follows a cleared alert depends on the tick, which comes next.
        _tick = _tick with { Alert = alert };
        if (alert.Level != AlertLevel.None)
            Show();
        var message = new AlertMessage(_run, ++_alertCount, alert, State, _acknowledgedBy);
        foreach (IStationListener listener in _listeners)
            listener.OnAlert(message);
    }

    void IPipelineObserver.OnShiftEnded()
    {
        Scorers.ForgetBaseline();
        _tick = _tick with { OnShift = false, Armed = false };
        foreach (IStationListener listener in _listeners)
            listener.OnShiftEnded();
    }

    void IPipelineObserver.OnTick(in Tick tick)
    {
        (_tick, _lastTickAt) = (tick, _parts.Time.GetTimestamp());
        Show();
        _parts.Faults.Report("outputs", _parts.Annunciator.Fault);
        _parts.Faults.Report("headset", _parts.Feed.Link.Fault);
        _parts.Flight.Read(Pipeline.SignalSeconds);
        _parts.Faults.Report("flight", _parts.Flight.Fault);
        StateMessage state = State;
        foreach (IStationListener listener in _listeners)
            listener.OnState(state);
    }

    private void Show() =>
        _parts.Annunciator.Show(_probes?.IsLit == true && _tick.Alert.Level == AlertLevel.None ? new(Cue.Probe) : Panels.IndicationOf(_tick));

    private void TickWithoutSamples()
    {
        bool stalled = Pipeline.IsStalled;
        TimeSpan since = _parts.Time.GetElapsedTime(_lastTickAt);
        if (since < (stalled ? OneSecond : TickOverdue))
            return;
        Pipeline.EmptyTick();

        // Polling is late by up to a period, which must not add up.
        if (stalled && since < 2 * OneSecond)
            _lastTickAt -= (long)((since - OneSecond).TotalSeconds * _parts.Time.TimestampFrequency);
    }
}
