using Edge.Network.History.Figures;
using Edge.Network.History.Messages;

namespace Edge.Network.History;

/// <summary>The history page's choices. Null means any. The offset from UTC stands in for a zone that this machine does not know.</summary>
internal sealed record OverviewQuestion(long? FromMs, long? ToMs, string? Zone, int OffsetMinutes, string? Operator, string? Station, string? Source)
{
    private const int LargestOffsetMinutes = 14 * 60;

    public TimeZoneInfo FindZone()
    {
        if (!string.IsNullOrEmpty(Zone) && TimeZoneInfo.TryFindSystemTimeZoneById(Zone, out TimeZoneInfo? known))
            return known;
        var offset = TimeSpan.FromMinutes(Math.Clamp(OffsetMinutes, -LargestOffsetMinutes, LargestOffsetMinutes));
        return TimeZoneInfo.CreateCustomTimeZone("browser", offset, displayName: null, standardDisplayName: null);
    }
}

/// <summary>A box that was asked, and why it is left out if it is.</summary>
internal sealed record BoxOutcome(string Station, string? Problem);

internal sealed record ShiftRow(
    string Station, long Id, string? Operator, long StartedMs, long Seconds, bool Shadow, bool Ended,
    long Calls, long Reviewed, long Escalated, long TiredSeconds);

/// <summary>The boxes' answers put together for the history page. Live, replayed and simulated shifts are never added together.</summary>
internal sealed record Overview(
    IReadOnlyList<BoxOutcome> Boxes, string Source, IReadOnlyList<string> Sources, IReadOnlyList<string> Operators,
    Summary Summary, IReadOnlyList<ShiftRow> Shifts)
{
    private const int MostShiftsListed = 500;

    private static readonly string[] ByPreference = ["headset", "replay", "simulated"];

    public static Overview Of(IReadOnlyList<(string Station, HistoryReply Reply)> replies, OverviewQuestion question)
    {
        (string Station, ShiftDigest Shift)[] all = [.. replies.SelectMany(box => (box.Reply.Shifts ?? []).Select(shift => (box.Station, shift)))];
        string[] sources = [.. ByPreference.Where(source => all.Any(entry => entry.Shift.Source == source))];
        string chosen = question.Source ?? sources.FirstOrDefault(ByPreference[0]);
        (string Station, ShiftDigest Shift)[] ofSource = [.. all.Where(entry => entry.Shift.Source == chosen)];
        (string Station, ShiftDigest Shift)[] matching = [.. ofSource.Where(entry => question.Operator is null || entry.Shift.Operator == question.Operator)];
        return new(
            [.. replies.Select(box => new BoxOutcome(box.Station, box.Reply.Error))],
            chosen,
            sources,
            [.. ofSource.Select(entry => entry.Shift.Operator).OfType<string>().Distinct().Order(StringComparer.OrdinalIgnoreCase)],
            Summary.Of([.. matching.Select(entry => entry.Shift)], question.FindZone()),
            [.. matching.OrderByDescending(entry => entry.Shift.StartedMs).Take(MostShiftsListed).Select(entry => RowOf(entry.Station, entry.Shift))]);
    }

    private static ShiftRow RowOf(string station, ShiftDigest shift)
    {
        long Sum(Func<HourDigest, long> count) => shift.Hours.Sum(count);
        return new(
            station, shift.Id, shift.Operator, shift.StartedMs, shift.Seconds, shift.Shadow, shift.Ended, Sum(hour => hour.Calls),
            Sum(hour => (long)hour.Right + hour.False + hour.Unsure), Sum(hour => hour.Escalated), Sum(hour => hour.TiredSeconds));
    }
}
