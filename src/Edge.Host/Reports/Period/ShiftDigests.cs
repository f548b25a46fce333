using Edge.Host.Reports.Debrief;
using Edge.Network.History.Messages;
using Edge.Storage.Shifts;
using FatigueLevel = Edge.Inference.Scoring.FatigueLevel;

namespace Edge.Host.Reports.Period;

/// <summary>Reduces stored shifts to digests. A shift's seconds are read only once after it has ended.</summary>
internal static class ShiftDigests
{
    public static ShiftDigest Of(ShiftStore store, Shift shift)
    {
        ILookup<int, Review> reviews = store.Reviews.Of(shift.Id).ToLookup(review => HourCounts.HourOf(review.Second));
        int Judged(HourCounts hour, ReviewVerdict verdict) => reviews[hour.Hour].Count(review => review.Verdict == verdict);
        HourDigest[] hours = [.. CountsOf(store, shift).Select(hour => new HourDigest(
            hour.Hour, hour.WatchedSeconds, hour.TiredSeconds, hour.Calls, hour.Sounded, hour.Escalated,
            Judged(hour, ReviewVerdict.Right), Judged(hour, ReviewVerdict.False), Judged(hour, ReviewVerdict.Unsure)))];
        return new(shift.Id, shift.Operator, shift.Source.Word(), shift.Shadow, shift.Started.ToUnixTimeMilliseconds(), shift.Seconds, shift.Ended, hours);
    }

    public static IReadOnlyList<HourCounts> CountsOf(ShiftStore store, Shift shift)
    {
        if (store.Hours.Of(shift) is { } kept)
            return kept;
        HourCounts[] counted = Count(store, shift);
        try
        {
            if (shift.Ended)
                store.Hours.Keep(shift, counted);
        }
        catch (IOException)
        {
            // A full or read-only disk only makes the next summary as slow as this one.
        }
        return counted;
    }

    // No second is kept. This runs inside the station, and a collection that had to move a shift's worth would pause the alerts too.
    private static HourCounts[] Count(ShiftStore store, Shift shift)
    {
        int hours = HourCounts.HourOf(shift.Seconds) + 1;
        int[] watched = new int[hours];
        int[] tired = new int[hours];
        IEnumerable<Moment> moments = Moment.ReadVerdicts(store, shift).TakeWhile(moment => moment.Second <= shift.Seconds);
        foreach (Moment moment in moments.Where(moment => moment.IsWatchedIn(shift)))
        {
            watched[HourCounts.HourOf(moment.Second)]++;
            if (moment.Fatigue?.Level == FatigueLevel.Tired)
                tired[HourCounts.HourOf(moment.Second)]++;
        }
        ILookup<int, ShiftCall> calls = CallFinder.FindOnsets(store, shift, moments).ToLookup(call => HourCounts.HourOf(call.Second));
        return [.. Enumerable.Range(0, hours).Select(hour => new HourCounts(
            hour,
            watched[hour],
            tired[hour],
            Calls: calls[hour].Count(call => call.IsAboutAttention),
            Sounded: calls[hour].Count(call => call.IsAboutAttention && call.Sounded),
            Escalated: calls[hour].Count(call => call.WasEscalated)))];
    }
}
