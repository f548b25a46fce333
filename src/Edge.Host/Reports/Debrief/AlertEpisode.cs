using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;

namespace Edge.Host.Reports.Debrief;

/// <summary>One audible alert, from its first sound until it cleared. Its times count from that first sound.</summary>
internal sealed record AlertEpisode(StoredAlert Onset, AlertLevel Worst)
{
    /// <summary>Null unless it cleared because the operator was seen to be attentive.</summary>
    public long? RecoverySeconds { get; init; }

    public bool IsLapse => Worst != AlertLevel.CheckHeadset;

    public static List<AlertEpisode> Find(IEnumerable<StoredAlert> changes, Moment[] moments)
    {
        HashSet<long> attentive = [.. moments.Where(moment => moment.Verdict.State == AttentionState.Attentive).Select(moment => moment.Second)];
        List<AlertEpisode> episodes = [];
        AlertEpisode? open = null;
        foreach (StoredAlert change in changes)
        {
            AlertLevel level = change.Status.Level;
            bool audible = level is not (AlertLevel.None or AlertLevel.Advisory);
            if (open is not null && (!audible || open.IsLapse == (level == AlertLevel.CheckHeadset)))
            {
                bool recovered = open.IsLapse && change.Status is { Level: AlertLevel.None, Cause: AlertCause.Cleared } && attentive.Contains(change.Second);
                episodes.Add(open with { RecoverySeconds = recovered ? change.Second - open.Onset.Second : null });
                open = null;
            }
            if (!audible)
                continue;
            open ??= new(change, level);
            if (level == AlertLevel.Warning)
                open = open with { Worst = level };
        }
        return open is null ? episodes : [.. episodes, open];
    }
}
