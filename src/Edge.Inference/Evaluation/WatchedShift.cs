using Edge.Inference.Alerts;

namespace Edge.Inference.Evaluation;

/// <summary>A whole shift as it was watched, beside the times at which something is known to have happened, such as the operator nodding off.</summary>
internal sealed class WatchedShift
{
    /// <summary>The no-calibration watch is still learning the operator until about this second.</summary>
    public const int WarmUpSeconds = 130;

    /// <summary>An event is called first when an alert began this long before it, or less.</summary>
    public const int LeadSeconds = 60;

    /// <summary>A later alert than this is not taken to be about the event.</summary>
    public const int LateSeconds = 150;

    /// <summary>Time is clear when it is further than this from every event.</summary>
    public const int ClearSeconds = 300;

    // Time is drowsy when two events lie this near it.
    private const int DrowsySeconds = 150, DrowsyEvents = 2;

    private readonly int[] _alerts;
    private readonly bool[] _isClear;

    public WatchedShift(string name, string person, WatchLog log, IEnumerable<double> eventSeconds)
    {
        Name = name;
        Person = person;
        Log = log;
        Events = [.. eventSeconds.Order()];
        Calls = [.. log.Calls];
        _alerts = [.. log.Onsets.Where(t => log.Seconds[t].Alert != AlertLevel.CheckHeadset)];
        _isClear = [.. Enumerable.Range(0, log.Seconds.Count).Select(t => t >= WarmUpSeconds && EventsWithin(t, ClearSeconds) == 0)];
    }

    public string Name { get; }

    public string Person { get; }

    public WatchLog Log { get; }

    public double[] Events { get; }

    /// <inheritdoc cref="WatchLog.Calls"/>
    public int[] Calls { get; }

    public bool IsClear(int second) => _isClear[second];

    public bool IsDrowsy(int second) => EventsWithin(second, DrowsySeconds) >= DrowsyEvents;

    /// <summary>Whether an alert about the operator, not the headset, began in the minute up to this time.</summary>
    public bool WasJustCalled(double time) => DelayAt(time) <= 0;

    /// <summary>From a time to the alert that goes with it: the latest that came first, as a negative delay, or else the next. Null for none.</summary>
    public double? DelayAt(double time)
    {
        int next = CountUpTo(_alerts, (int)Math.Floor(time));
        if (next > 0 && time - _alerts[next - 1] <= LeadSeconds)
            return _alerts[next - 1] - time;
        return next < _alerts.Length && _alerts[next] - time <= LateSeconds ? _alerts[next] - time : null;
    }

    /// <summary>From a time to the next sound that begins. Null for none.</summary>
    public double? SoundDelayAt(double time)
    {
        for (int t = Math.Max(1, (int)Math.Ceiling(time)); t <= time + LateSeconds && t < Log.Seconds.Count; t++)
        {
            if (Log.Seconds[t].IsAudible && !Log.Seconds[t - 1].IsAudible)
                return t - time;
        }
        return null;
    }

    private static int CountUpTo(int[] ascending, int most) => Array.BinarySearch(ascending, most) is var at && at >= 0 ? at + 1 : ~at;

    private int EventsWithin(int second, int reach) => Events.Count(time => Math.Abs(time - second) <= reach);
}
