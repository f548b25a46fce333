namespace Edge.Storage.Shifts;

/// <summary>The counts of one hour of a shift, numbered from 0.</summary>
internal sealed record HourCounts(int Hour, int WatchedSeconds, int TiredSeconds, int Calls, int Sounded, int Escalated)
{
    public const int Seconds = 3600;

    public static int HourOf(long second) => (int)(Math.Max(0, second - 1) / Seconds);
}

/// <summary>Each shift's counts by the hour, kept so that summarising a year reads two thousand rows and not seven million.</summary>
internal sealed class HourBook(Database database)
{
    /// <summary>Null when the shift has never been counted, or has grown since.</summary>
    public IReadOnlyList<HourCounts>? Of(Shift shift)
    {
        HourCounts[] hours = [.. database.Rows(
            "SELECT hour, watched_s, tired_s, calls, sounded, escalated FROM hours WHERE shift = ?1 AND shift_seconds = ?2 ORDER BY hour",
            row => new HourCounts(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.GetInt32(4), row.GetInt32(5)),
            shift.Id, shift.Seconds)];
        return hours.Length == 0 ? null : hours;
    }

    /// <summary>Keeps nothing of a shift that was erased while it was being counted.</summary>
    public void Keep(Shift shift, IReadOnlyList<HourCounts> hours) => database.InTransaction(() =>
    {
        database.Run("DELETE FROM hours WHERE shift = ?1", shift.Id);
        foreach (HourCounts hour in hours)
        {
            database.RunNamed(
                """
                INSERT INTO hours (shift, shift_seconds, hour, watched_s, tired_s, calls, sounded, escalated)
                SELECT id, $seconds, $hour, $watched, $tired, $calls, $sounded, $escalated FROM shifts WHERE id = $shift
                """,
                ("shift", shift.Id), ("seconds", shift.Seconds), ("hour", hour.Hour), ("watched", hour.WatchedSeconds), ("tired", hour.TiredSeconds),
                ("calls", hour.Calls), ("sounded", hour.Sounded), ("escalated", hour.Escalated));
        }
    });
}
