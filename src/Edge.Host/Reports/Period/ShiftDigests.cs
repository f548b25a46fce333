using Edge.Host.Reports.Debrief;
using Edge.Network.History.Messages;
using Edge.Storage.Shifts;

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
        HourCounts[] counted = new ShiftAccount(store, shift).ByHour();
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
}
