namespace Edge.Inference.Reaction;

public enum ProbeOutcome
{
    /// <summary>Nothing happened; or, of a press, it has nothing to do with a probe.</summary>
    None,

    /// <summary>Light the cue now, and read the features.</summary>
    Cue,
    Answered,

    /// <summary>The press came just before the cue, or too soon after it to be a reaction.</summary>
    Anticipated,
    Missed,

    /// <summary>Probing was forbidden while the cue was lit.</summary>
    Cancelled,

    /// <summary>A press meant for a probe that has just ended. It is no trial, and acknowledges nothing.</summary>
    Late,
}

/// <summary>The time is from the cue to the press, and is null when there was no such pair.</summary>
public readonly record struct ProbeEvent(ProbeOutcome Outcome, double? Milliseconds = null);

/// <summary>When to light a probe, and what a press means. Times come from any one monotonic clock. It does not allocate.</summary>
public sealed class ProbeSchedule
{
    public static readonly TimeSpan Fastest = TimeSpan.FromMilliseconds(100), Slowest = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(1);

    private readonly TimeSpan _shortest, _longest;
    private readonly Random _random;
    private TimeSpan? _due, _litAt;
    private TimeSpan _lateUntil = TimeSpan.MinValue;

    /// <summary>Each wait is drawn evenly between the two lengths.</summary>
    public ProbeSchedule(TimeSpan shortestWait, TimeSpan longestWait, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(shortestWait, 2 * Margin);
        ArgumentOutOfRangeException.ThrowIfLessThan(longestWait, shortestWait);
        (_shortest, _longest, _random) = (shortestWait, longestWait, new Random(seed));
    }

    public bool IsLit => _litAt is not null;

    /// <param name="now">A cue counts as lit from this time.</param>
    /// <param name="allowed">False during an alert, a calibration or bad signal. A whole wait follows each such spell.</param>
    public ProbeEvent Advance(TimeSpan now, bool allowed)
    {
        if (now - _litAt > Slowest)
            return End(now, ProbeOutcome.Missed);
        if (!allowed)
        {
            _due = null;
            return IsLit ? End(now, ProbeOutcome.Cancelled) : default;
        }
        if (IsLit || now < (_due ??= now + _shortest + (_longest - _shortest) * _random.NextDouble()))
            return default;
        (_litAt, _due) = (now, null);
        return new(ProbeOutcome.Cue);
    }

    /// <summary>Only a press that gives <see cref="ProbeOutcome.None"/> may acknowledge an alert.</summary>
    public ProbeEvent Press(TimeSpan at)
    {
        if (at - _litAt is { } delay)
        {
            return delay > Slowest
                ? End(at, ProbeOutcome.Missed)
                : End(at, delay < Fastest ? ProbeOutcome.Anticipated : ProbeOutcome.Answered) with { Milliseconds = delay.TotalMilliseconds };
        }
        if (at <= _lateUntil)
            return new(ProbeOutcome.Late);
        return _due - at <= Margin ? End(at, ProbeOutcome.Anticipated) : default;
    }

    private ProbeEvent End(TimeSpan now, ProbeOutcome outcome)
    {
        (_litAt, _due, _lateUntil) = (null, null, now + Margin);
        return new(outcome);
    }
}
