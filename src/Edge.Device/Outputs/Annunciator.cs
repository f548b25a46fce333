namespace Edge.Device.Outputs;

/// <summary>
/// Plays patterns on a panel and watches its button, on a thread of its own, so that nothing else in the process can
/// delay them. It disposes the panel.
/// </summary>
public sealed class Annunciator(IPanel panel, TimeProvider time) : IDisposable
{
    // The pipeline speaks every second. Longer silence means it has hung, and whatever it last said is no longer known.
    private static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private Indication _indication = new(Cue.Unwatched);
    private long _cueSince = time.GetTimestamp(), _soundSince = time.GetTimestamp(), _heardAt = time.GetTimestamp();
    private FreshPress _button;
    private Thread? _thread;
    private volatile bool _stopping;
    private long? _pressedAt;

    public string? Fault => panel.Fault;

    // Waking is most of what an idle station costs, so it polls quickly only when timing or the button matters.
    private int PollMilliseconds => _indication.Cue switch
    {
        Cue.Probe => 2,
        Cue.Attentive or Cue.Unwatched or Cue.Advisory when _button.IsSteady => 100,
        _ => 20,
    };

    public void Start()
    {
        _thread = new Thread(() =>
        {
            for (; !_stopping; Thread.Sleep(PollMilliseconds))
                Poll();
        })
        { Name = "panel", IsBackground = true };
        _thread.Start();
    }

    /// <summary>Sets the pins before it returns. It must be called again within five seconds, or the panel shows a fault.</summary>
    public void Show(Indication indication)
    {
        lock (_gate)
        {
            _heardAt = time.GetTimestamp();
            _cueSince = indication.Cue == _indication.Cue ? _cueSince : _heardAt;
            _soundSince = indication == _indication ? _soundSince : _heardAt;
            _indication = indication;
            Drive();
        }
    }

    /// <summary>The timestamp at which the button went down, if it has been freshly pressed since the last call.</summary>
    public long? TakePressTime()
    {
        lock (_gate)
        {
            (long? at, _pressedAt) = (_pressedAt, null);
            return at;
        }
    }

    public void Dispose()
    {
        _stopping = true;
        _thread?.Join();
        Show(new(Cue.Off));
        panel.Dispose();
    }

    internal void Poll()
    {
        lock (_gate)
        {
            if (time.GetElapsedTime(_heardAt) > StaleAfter)
                _indication = new(Cue.Fault);
            Drive();
            if (_button.Poll(panel.IsButtonDown, time.GetTimestamp()))
                _pressedAt ??= _button.MovedAt;
        }
    }

    private void Drive() => panel.Show(_indication, new PanelLevels(
        Patterns.Light(_indication.Cue, (long)time.GetElapsedTime(_cueSince).TotalMilliseconds),
        _indication.Silenced ? 0 : Patterns.ToneHz(_indication.Cue, (long)time.GetElapsedTime(_soundSince).TotalMilliseconds)));
}
