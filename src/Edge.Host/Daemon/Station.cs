using System.Security.Cryptography;
using Edge.Dsp.Frames;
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
    private readonly IStationListener[] _listeners;
    private readonly string _run = RandomNumberGenerator.GetHexString(12, lowercase: true);
    private Tick _tick = new() { Channels = [] };
    private AlertStatus _alert;
    private long _alertCount, _lastTickAt;
    private string? _acknowledgedBy;

    public Station(StationParts parts, params IStationListener[] listeners)
    {
        (_parts, _listeners, _lastTickAt) = (parts, listeners, parts.Time.GetTimestamp());
        Pipeline = new AttentionPipeline(StationParts.PolicyOf(parts.Settings.Alerts), parts.Scorers.Choose, this);
    }

    public Mailbox Mailbox { get; } = new();

    /// <summary>Other threads reach it only through the <see cref="Mailbox"/>.</summary>
    public AttentionPipeline Pipeline { get; }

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
        bool more = _parts.Feed.Deliver(Pipeline, PollPeriod);
        if (_parts.Live)
            TickWithoutSamples();
        if (_parts.Annunciator.TakePress())
            Acknowledge("button");
        Mailbox.Open();
        _parts.Annunciator.Show(Panels.IndicationOf(_alert, _tick));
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
        var telemetry = new TelemetryMessage(frame, Pipeline.Channels, _parts.Time.GetUtcNow(), _parts.Simulated);
        foreach (IStationListener listener in _listeners)
            listener.OnFrame(frame, telemetry);
    }

    void IPipelineObserver.OnAlert(AlertStatus alert)
    {
        // What follows a cleared alert depends on the tick, which comes next.
        _alert = alert;
        if (alert.Level != AlertLevel.None)
            _parts.Annunciator.Show(Panels.IndicationOf(alert, _tick));
        var message = new AlertMessage(_run, ++_alertCount, alert, State(), _acknowledgedBy);
        foreach (IStationListener listener in _listeners)
            listener.OnAlert(message);
    }

    void IPipelineObserver.OnTick(in Tick tick)
    {
        (_tick, _lastTickAt) = (tick, _parts.Time.GetTimestamp());
        _parts.Annunciator.Show(Panels.IndicationOf(_alert, tick));
        _parts.Faults.Report("outputs", _parts.Annunciator.Fault);
        _parts.Faults.Report("headset", _parts.Feed.Link.Fault);
        StateMessage state = State();
        foreach (IStationListener listener in _listeners)
            listener.OnState(state);
    }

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

    private StateMessage State() => new(_parts.Settings.Station.Id, _parts.Time.GetUtcNow(), _parts.Scorers.Operator, _tick, _parts.Feed.Link)
    {
        Simulated = _parts.Simulated,
        Faults = _parts.Faults.Current,
    };
}
