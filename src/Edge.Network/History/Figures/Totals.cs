using Edge.Network.History.Messages;

namespace Edge.Network.History.Figures;

/// <summary>The figures of some hours of some shifts: one row of a summary.</summary>
internal sealed record Totals(string Name, int Shifts, double WatchedHours, long Calls, long Sounded, long Escalated, long Right, long False, long Unsure)
{
    private const double SecondsPerHour = 3600;

    public Interval? CallsPerHour { get; init; }

    /// <summary>Of the calls that were judged right or false.</summary>
    public Interval? ShareRight { get; init; }

    /// <summary>Of the time watched.</summary>
    public double? ShareTired { get; init; }

    /// <summary>Each item of <paramref name="shifts"/> is the hours that one shift adds.</summary>
    public static Totals Of(string name, IEnumerable<IReadOnlyList<HourDigest>> shifts)
    {
        IReadOnlyList<HourDigest>[] all = [.. shifts];
        static long SumOf(IEnumerable<HourDigest> hours, Func<HourDigest, int> count) => hours.Sum(hour => (long)Math.Max(0, count(hour)));
        long Sum(Func<HourDigest, int> count) => all.Sum(hours => SumOf(hours, count));

        long watched = Sum(hour => hour.WatchedSeconds);
        var totals = new Totals(
            name, all.Length, watched / SecondsPerHour, Sum(hour => hour.Calls), Sum(hour => hour.Sounded), Sum(hour => hour.Escalated),
            Sum(hour => hour.Right), Sum(hour => hour.False), Sum(hour => hour.Unsure));
        return totals with
        {
            CallsPerHour = Interval.OfRate(all.Select(hours => (SumOf(hours, hour => hour.Calls), SumOf(hours, hour => hour.WatchedSeconds) / SecondsPerHour))),
            ShareRight = Interval.OfShare(totals.Right, totals.Right + totals.False),
            ShareTired = watched == 0 ? null : (double)Sum(hour => hour.TiredSeconds) / watched,
        };
    }
}
