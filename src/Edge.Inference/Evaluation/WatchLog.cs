using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evaluation;

/// <summary>What the watch showed in one second.</summary>
internal readonly record struct WatchedSecond(Verdict Verdict, AlertLevel Alert, FatigueReading? Fatigue = null)
{
    public bool IsGreen => Verdict.State == AttentionState.Attentive && Alert == AlertLevel.None;

    public bool IsAudible => Alert is AlertLevel.Caution or AlertLevel.Warning;
}

/// <summary>Keeps every second of a recording as it was watched. Times are positions in <see cref="Seconds"/>.</summary>
internal sealed class WatchLog : IPipelineObserver
{
    public List<WatchedSecond> Seconds { get; init; } = [];

    /// <summary>Each start of an alert of any kind.</summary>
    public IEnumerable<int> Onsets => Starts(second => second.Alert != AlertLevel.None);

    /// <summary>Each start of a caution or warning.</summary>
    public IEnumerable<int> Sounds => Starts(second => second.IsAudible);

    /// <summary>The onsets that cost the operator a fresh glance: repeats with no green between them count as one.</summary>
    public IEnumerable<int> Calls
    {
        get
        {
            int? previous = null;
            foreach (int onset in Onsets)
            {
                if (previous is not { } from || Seconds.FindIndex(from, onset - from, second => second.IsGreen) >= 0)
                    yield return onset;
                previous = onset;
            }
        }
    }

    public void OnTick(in Tick tick) => Seconds.Add(new(tick.Verdict, tick.Alert.Level, tick.Readings.Fatigue));

    private IEnumerable<int> Starts(Func<WatchedSecond, bool> holds) =>
        Enumerable.Range(0, Seconds.Count).Where(t => t > 0 && holds(Seconds[t]) && !holds(Seconds[t - 1]));
}
