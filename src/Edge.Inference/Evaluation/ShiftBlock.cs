using Edge.Inference.Scoring;

namespace Edge.Inference.Evaluation;

/// <summary>Ten minutes of a watched shift, counted. Drowsiness comes in spells of minutes, so such blocks are nearly independent.</summary>
internal sealed class ShiftBlock
{
    public const int LengthSeconds = 600;

    // Fatigue is a level over five minutes. It is sampled twice a minute, once there have been five.
    public const int FatigueEverySeconds = 30;
    private const int FatigueFromSeconds = 300;

    private readonly int _from, _to;

    private ShiftBlock(WatchedShift shift, int from)
    {
        Shift = shift;
        _from = from;
        _to = Math.Min(from + LengthSeconds, shift.Log.Seconds.Count);
        bool isLast = _to == shift.Log.Seconds.Count;
        Events = [.. shift.Events.Where(time => time >= from && (time < _to || isLast))];
        Delays = [.. Events.Select(shift.DelayAt).OfType<double>()];
        SoundDelays = [.. Events.Select(shift.SoundDelayAt).OfType<double>()];
        DrowsyFatigue = Fatigue(shift.IsDrowsy);
        ClearFatigue = Fatigue(shift.IsClear);
    }

    public WatchedShift Shift { get; }

    public int Seconds => _to - _from;

    public double[] Events { get; }

    /// <summary>Of the events that had an alert. See <see cref="WatchedShift.DelayAt"/>.</summary>
    public double[] Delays { get; }

    public double[] SoundDelays { get; }

    public FatigueReading[] DrowsyFatigue { get; }

    public FatigueReading[] ClearFatigue { get; }

    public int CalledFirst => Delays.Count(delay => delay <= 0);

    public int Calls => CountAmong(Shift.Calls, _ => true);

    public int ClearCalls => CountAmong(Shift.Calls, Shift.IsClear);

    public int ClearSeconds => Count(Shift.IsClear);

    public int GreenClearSeconds => Count(t => Shift.IsClear(t) && Shift.Log.Seconds[t].IsGreen);

    public int SecondsAfterWarmUp => Count(t => t >= WatchedShift.WarmUpSeconds);

    /// <summary>The seconds after the warm-up at which an event would have counted as called first.</summary>
    public int JustCalledSeconds => Count(t => t >= WatchedShift.WarmUpSeconds && Shift.WasJustCalled(t));

    public static IEnumerable<ShiftBlock> Of(WatchedShift shift)
    {
        for (int from = 0; from < shift.Log.Seconds.Count; from += LengthSeconds)
            yield return new(shift, from);
    }

    public int MissesAt(double threshold) => Events.Count(time => !ThresholdSweep.Reaches(
        Shift.Log.Seconds.Take((int)time + 1).Skip((int)time - WatchedShift.LeadSeconds), threshold));

    public int ClearCallsAt(double threshold) => CountAmong(ThresholdSweep.Calls(Shift.Log.Seconds, threshold), Shift.IsClear);

    private int Count(Func<int, bool> holds) => Enumerable.Range(_from, Seconds).Count(holds);

    private int CountAmong(IEnumerable<int> times, Func<int, bool> holds) => times.TakeWhile(t => t < _to).Count(t => t >= _from && holds(t));

    // Fatigue that is not yet known advises no break, so it counts as fresh.
    private FatigueReading[] Fatigue(Func<int, bool> holds) =>
    [
        .. Enumerable.Range(_from, Seconds).Where(t => t >= FatigueFromSeconds && t % FatigueEverySeconds == 0 && holds(t))
            .Select(t => Shift.Log.Seconds[t].Fatigue ?? default),
    ];
}
