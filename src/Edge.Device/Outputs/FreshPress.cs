namespace Edge.Device.Outputs;

/// <summary>Finds presses in a polled button. One that is stuck, taped down, or down at start-up never counts.</summary>
internal struct FreshPress
{
    // Contact bounce and a spike on the wire are both shorter than this many polls.
    private const int SteadyPolls = 2;

    private bool _down, _armed;
    private int _polls;

    /// <summary>When the button was first seen in its present position.</summary>
    public long MovedAt { get; private set; }

    public readonly bool IsSteady => _polls == SteadyPolls;

    public bool Poll(bool down, long now)
    {
        MovedAt = down == _down ? MovedAt : now;
        (_polls, _down) = (down == _down ? Math.Min(_polls + 1, SteadyPolls) : 1, down);
        if (_polls < SteadyPolls)
            return false;
        bool pressed = down && _armed;
        _armed = !down;
        return pressed;
    }
}
