namespace Edge.Inference.Scoring;

/// <summary>
/// Stands in for an operator who is awake: it presses two seconds after each advisory begins, up to a second of the
/// signal and never after. Someone who answers a silent light also answers a sound, so it does that too.
/// </summary>
internal sealed class SimulatedAnswers(double untilSeconds)
{
    private const int DelaySeconds = 2;

    private int _waitingSeconds;

    /// <summary>For a simulated operator who is awake only at times.</summary>
    public Func<bool>? IsAwake { get; init; }

    /// <summary>Call once for each tick.</summary>
    public bool Presses(in Tick tick)
    {
        _waitingSeconds = tick.Watch.AwaitsAnswer ? _waitingSeconds + 1 : 0;
        if (_waitingSeconds <= DelaySeconds || tick.SignalSeconds > untilSeconds || IsAwake?.Invoke() == false)
            return false;
        _waitingSeconds = 0;
        return true;
    }
}
