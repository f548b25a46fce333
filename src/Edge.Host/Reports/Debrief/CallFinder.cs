using Edge.Inference.Alerts;
using Edge.Storage.Shifts;

namespace Edge.Host.Reports.Debrief;

/// <summary>Gathers a shift's calls: those stored as such, those of a release that stored only alerts, and those that shadow mode held back.</summary>
internal static class CallFinder
{
    /// <summary>A shadow detection this soon after another is the same one, as it would fall in the rest that an answer buys.</summary>
    public const int ShadowRestSeconds = 30;

    private const string ButtonSource = "button";

    /// <summary>The calls without what followed them. The moments are read only of a shift in shadow mode, and are not kept.</summary>
    public static ShiftCall[] FindOnsets(ShiftStore store, Shift shift, IEnumerable<Moment> moments)
    {
        ShiftCall[] stored = [.. store.Calls.Of(shift.Id).Select(FromStored)];
        long firstStored = stored.Length == 0 ? long.MaxValue : stored.Min(call => call.Second);
        List<ShiftCall> earlier = FromAlerts(store.Shifts.Alerts(shift.Id).Where(alert => alert.Second < firstStored));
        return
        [
            .. stored.Concat(earlier).Concat(shift.Shadow ? InShadow(moments) : [])
                .OrderBy(call => call.Second).ThenByDescending(call => call.IsAboutAttention).DistinctBy(call => call.Second),
        ];
    }

    public static ShiftCall[] Find(ShiftStore store, Shift shift, Moment[] moments)
    {
        ShiftCall[] calls = FindOnsets(store, shift, moments);
        IReadOnlyList<StoredAlert> alerts = store.Shifts.Alerts(shift.Id);
        List<AlertEpisode> sounds = AlertEpisode.Find(alerts, moments);
        Dictionary<long, Review> reviews = store.Reviews.Of(shift.Id).ToDictionary(review => review.Second);
        return [.. calls.Select((call, i) =>
        {
            long next = i + 1 < calls.Length ? calls[i + 1].Second : long.MaxValue;
            bool IsDuring(long second) => second >= call.Second && second < next;
            StoredAlert[] others = [.. alerts.Where(alert => IsDuring(alert.Second) && IsSomeoneElses(alert))];
            StoredAlert? silence = Array.Find(others, alert => alert.Status.Acknowledged);

            // Taking an escalation is the one change that someone else can make which leaves the sound on.
            StoredAlert? taking = Array.Find(others, alert => !alert.Status.Acknowledged);
            return call with
            {
                Time = TimeOf(shift, call.Second, call.Time),
                SilencedBy = silence?.Source,
                SilenceSeconds = silence?.Second - call.Second,
                TakenSeconds = taking?.Second - call.Second,
                RecoverySeconds = sounds.Find(sound => sound.IsLapse && IsDuring(sound.Onset.Second))?.RecoverySeconds,
                Review = reviews.GetValueOrDefault(call.Second),
            };
        })];
    }

    // The first release stored the clock's time even when a replay ran faster, so here they follow the signal.
    private static DateTimeOffset TimeOf(Shift shift, long second, DateTimeOffset stored) =>
        shift.Source == ShiftSource.Headset ? stored : shift.Started.AddSeconds(second);

    private static bool IsSomeoneElses(StoredAlert alert) => alert.Source?.StartsWith("mqtt", StringComparison.Ordinal) == true;

    private static ShiftCall FromStored(StoredCall call) => new(call.Second, call.Time, call.Cause, call.Level)
    {
        WasEscalated = call.WasEscalated,
        Evidence = call.Evidence,
        AnsweredBy = call.Answer,
        AnswerSeconds = call.AnswerMs / 1000.0,
    };

    private static List<ShiftCall> FromAlerts(IEnumerable<StoredAlert> alerts)
    {
        List<ShiftCall> calls = [];
        AlertLevel before = AlertLevel.None;
        foreach (StoredAlert alert in alerts)
        {
            AlertLevel level = alert.Status.Level;
            bool changesKind = (before == AlertLevel.CheckHeadset) != (level == AlertLevel.CheckHeadset);
            if (level != AlertLevel.None && (before == AlertLevel.None || changesKind))
                calls.Add(new(alert.Second, alert.Time, alert.Status.Cause, level));
            before = level;
            if (level == AlertLevel.None)
                continue;
            if (level > calls[^1].Highest)
                calls[^1] = calls[^1] with { Highest = level };
            if (alert.Source == ButtonSource && calls[^1].AnsweredBy is null)
                calls[^1] = calls[^1] with { AnsweredBy = Responder.Button, AnswerSeconds = alert.Second - calls[^1].Second };
        }
        return calls;
    }

    private static IEnumerable<ShiftCall> InShadow(IEnumerable<Moment> moments)
    {
        long? lastSuspect = null;
        foreach (Moment moment in moments.Where(moment => moment is { Armed: false, IsJudged: true, IsSuspect: true }))
        {
            if (lastSuspect is null || moment.Second - lastSuspect > ShadowRestSeconds)
                yield return new(moment.Second, moment.Time, AlertCause.Inattention, AlertLevel.Advisory) { IsShadow = true };
            lastSuspect = moment.Second;
        }
    }
}
