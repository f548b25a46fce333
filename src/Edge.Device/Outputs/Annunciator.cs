using Edge.Device.Outputs.Gpio;

namespace Edge.Device.Outputs;

/// <summary>
/// Plays patterns on a panel and watches its button, on a thread of its own, so that nothing else in the process can
/// delay them. It disposes the panel.
/// </summary>
public sealed class Annunciator(IPanel panel, TimeProvider time) : IDisposable
{
    // The pipeline speaks every second. Longer silence means it has hung, and whatever it last said is no longer known.
    private static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(5);

    // The longest that a station may take to restart.
    private static readonly TimeSpan HeldFor = TimeSpan.FromSeconds(120);

    private readonly object _gate = new();
    private Indication _indication = new(Cue.Unwatched);
    private long _cueSince = time.GetTimestamp(), _soundSince = time.GetTimestamp(), _heardAt = time.GetTimestamp();
    private FreshPress _button;
    private Thread? _thread;
    private volatile bool _stopping;
    private long? _pressedAt;
    private bool _isHeld, _isStale;

    public string? Fault => panel.Fault;

    internal PanelLines BrokenLines => panel switch
    {
        GpioPanel gpio => gpio.BrokenLines,
        { Fault: null } => PanelLines.None,
        _ => PanelLines.All,
    };

    internal Indication Indication => _indication;

    // Waking is most of what an idle station costs, so it polls quickly only when timing or the button matters.
    private int PollMilliseconds => _indication.Cue switch
    {
        Cue.Probe => 2,
        Cue.Attentive or Cue.Unwatched when _button.IsSteady => 100,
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
            _isHeld = false;
            _isStale = false;
            Drive();
        }
    }

    /// <summary>The timestamp at which the button went down, if it has been freshly pressed since the last call.</summary>
    public long? TakePressTime()
    {
        lock (_gate)
        {
            long? at = _pressedAt;
            _pressedAt = null;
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

    /// <summary>The station has stopped, and will be back. An alert goes on meanwhile, and anything else gives way to "not watching".</summary>
    internal void Hold()
    {
        lock (_gate)
        {
            Show(_indication.Cue is Cue.Attentive or Cue.Probe ? new(Cue.Unwatched) : _indication);
            _isHeld = true;
        }
    }

    internal void Poll()
    {
        lock (_gate)
        {
            _isStale = time.GetElapsedTime(_heardAt) > (_isHeld ? HeldFor : StaleAfter);
            if (_button.Poll(panel.IsButtonDown, time.GetTimestamp()))
            {
                _pressedAt ??= _button.MovedAt;

                // The station gets the press when it is back. Until then there is nobody else to stop the sound.
                if (_isStale || _isHeld)
                    _indication = _indication with { Silenced = true };
            }
            Drive();
        }
    }

    // A station that hangs shows a fault, but the operator whom it was calling is no less lapsed, so the sound goes on.
    private void Drive()
    {
        Indication shown = _isStale ? new(Cue.Fault) : _indication;
        Lights lights = Patterns.Light(shown.Cue, (long)time.GetElapsedTime(_cueSince).TotalMilliseconds);
        int toneHz = _indication.Silenced ? 0 : Patterns.ToneHz(_indication.Cue, (long)time.GetElapsedTime(_soundSince).TotalMilliseconds);
        panel.Show(shown, new PanelLevels(lights, toneHz));
    }
}
