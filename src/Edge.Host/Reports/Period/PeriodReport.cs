using Edge.Network.History.Figures;
using Edge.Network.History.Messages;
using Edge.Storage.Shifts;
using static Edge.Host.Reports.Markup;
using static Edge.Host.Reports.ReportPage;

namespace Edge.Host.Reports.Period;

/// <summary>The report on several shifts: the trial's verdict, the summaries, and a line for each shift.</summary>
internal static class PeriodReport
{
    public static string ToHtml(ShiftStore store, IReadOnlyList<Shift> shifts, TimeZoneInfo zone)
    {
        DateTimeOffset first = TimeZoneInfo.ConvertTime(shifts.Min(shift => shift.Started), zone);
        DateTimeOffset last = TimeZoneInfo.ConvertTime(shifts.Max(shift => shift.Started), zone);

        // Live, replayed and simulated shifts are never added together.
        IEnumerable<Markup> sections = shifts.GroupBy(shift => shift.Source).OrderBy(source => source.Key)
            .Select(source => Section(store, source.Key, [.. source], zone));
        return Render(shifts.Count == 1 ? "Summary of 1 shift" : $"Summary of {shifts.Count} shifts", Html($"""
            <p>From {first:yyyy-MM-dd} to {last:yyyy-MM-dd}. Dates and times are in this box's zone, {zone.Id}. Ranges are 95% intervals.</p>
            {sections}
            """));
    }

    private static Markup Section(ShiftStore store, ShiftSource source, Shift[] shifts, TimeZoneInfo zone)
    {
        ShiftDigest[] digests = [.. shifts.Select(shift => ShiftDigests.Of(store, shift))];
        var summary = Summary.Of(digests, zone);
        Markup flag = source switch
        {
            ShiftSource.Replay =>
                Html($"""<p class="flag">REPLAYS. These shifts are recordings that were played back. Nobody was there to hear the calls.</p>"""),
            ShiftSource.Simulated => Html($"""<p class="flag">SIMULATED. These shifts say nothing about people.</p>"""),
            _ => None,
        };
        IEnumerable<Totals> each = shifts.Zip(digests, (shift, digest) => Totals.Of(NameOf(shift, zone), [digest.Hours]));
        return Html($"""
            {flag}
            {summary.Trials.Select(trial => Html($"<h2>Trial: {trial.Name.ToLowerInvariant()}</h2>{trial.Sentences.Select(s => Html($"<p>{s}</p>"))}"))}
            <h2>By week</h2>{TableOf("Week of", summary.Weeks)}
            <h2>By operator</h2>{TableOf("Operator", summary.Operators)}
            <h2>By hour of shift</h2>{TableOf("Hour", summary.Hours)}
            <h2>Each shift</h2>{TableOf("Shift", each)}
            """);
    }

    private static string NameOf(Shift shift, TimeZoneInfo zone) =>
        $"{shift.Id}: {shift.Operator ?? Summary.NoOperator}, {TimeZoneInfo.ConvertTime(shift.Started, zone):yyyy-MM-dd HH:mm}"
        + (shift.Shadow ? ", shadow" : "");

    private static Markup TableOf(string heading, IEnumerable<Totals> rows) => Table(
        [heading, "Shifts", "Hours", "Calls an hour", "Sounded", "Escalated", "Tired", "Judged right"],
        rows.Select(row => new[]
        {
            row.Name, $"{row.Shifts}", $"{row.WatchedHours:0.0}", Ranged(row.CallsPerHour, "0.0"), $"{row.Sounded}", $"{row.Escalated}",
            Number(row.ShareTired, "0%"), row.ShareRight is null ? "–" : $"{Ranged(row.ShareRight, "0%")} of {row.Right + row.False}",
        }));

    private static string Ranged(Interval? figure, string format) =>
        figure is null ? "–" : $"{Number(figure.Value, format)} ({Number(figure.Low, format)} to {Number(figure.High, format)})";
}
