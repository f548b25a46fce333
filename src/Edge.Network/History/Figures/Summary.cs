using Edge.Network.History.Messages;

namespace Edge.Network.History.Figures;

/// <summary>Many shifts, of one box or a fleet, by week, by operator and by hour of shift. The history page and <c>report</c> both show this.</summary>
internal sealed record Summary(
    Totals Total, IReadOnlyList<Trial> Trials, IReadOnlyList<Totals> Weeks, IReadOnlyList<Totals> Operators, IReadOnlyList<Totals> Hours)
{
    public const string NoOperator = "(not chosen)";

    /// <summary>Hours from this one on share a row.</summary>
    private const int LastHour = 12;

    /// <summary>A shift belongs to the week, from Monday, in which it began in <paramref name="zone"/>. Weeks are named by that day, newest first.</summary>
    public static Summary Of(IReadOnlyCollection<ShiftDigest> shifts, TimeZoneInfo zone)
    {
        static Totals TotalsOf(string name, IEnumerable<ShiftDigest> some) => Totals.Of(name, some.Select(shift => shift.Hours));
        return new(
            TotalsOf("All", shifts),
            [.. shifts.GroupBy(shift => shift.Shadow).OrderBy(mode => mode.Key)
                .Select(mode => Trial.Of(TotalsOf(mode.Key ? "Shadow mode" : "Alerts on", mode), shadow: mode.Key))],
            [.. shifts.GroupBy(shift => MondayOf(shift, zone)).OrderByDescending(week => week.Key).Select(week => TotalsOf($"{week.Key:yyyy-MM-dd}", week))],
            [.. shifts.GroupBy(shift => shift.Operator ?? NoOperator).OrderBy(person => person.Key, StringComparer.OrdinalIgnoreCase)
                .Select(person => TotalsOf(person.Key, person))],
            ByHour(shifts));
    }

    private static DateTime MondayOf(ShiftDigest shift, TimeZoneInfo zone)
    {
        // A box with no clock may have stored any time at all.
        long milliseconds = Math.Clamp(shift.StartedMs, 0, DateTimeOffset.MaxValue.AddYears(-1).ToUnixTimeMilliseconds());
        DateTime day = TimeZoneInfo.ConvertTime(DateTimeOffset.FromUnixTimeMilliseconds(milliseconds), zone).Date;
        int daysSinceMonday = (day.DayOfWeek - DayOfWeek.Monday + 7) % 7;
        return day.AddDays(-daysSinceMonday);
    }

    private static Totals[] ByHour(IEnumerable<ShiftDigest> shifts) =>
    [
        .. shifts.SelectMany(shift => shift.Hours.GroupBy(hour => Math.Clamp(hour.Hour, 0, LastHour - 1) + 1))
            .GroupBy(hours => hours.Key).OrderBy(row => row.Key)
            .Select(row => Totals.Of(row.Key == LastHour ? $"Hour {LastHour} on" : $"Hour {row.Key}", row.Select(hours => hours.ToArray()))),
    ];
}
