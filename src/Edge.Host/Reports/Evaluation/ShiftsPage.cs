using Edge.Inference.Evaluation;
using static Edge.Host.Reports.Markup;
using static Edge.Host.Reports.ReportPage;

namespace Edge.Host.Reports.Evaluation;

/// <summary>The page of <c>evaluate --shifts --report</c>.</summary>
internal static class ShiftsPage
{
    public static string ToHtml(string[] inputs, ShiftReport report)
    {
        ShiftFigures all = report.Overall;
        string name = inputs.Length == 1 ? Path.GetFileName(inputs[0]) : $"{all.Shifts.Count} shifts";
        return Render($"Evaluation of {name}", Html($"""
            {Headline.Flag(report.Simulated)}{report.Notes.Select(note => Html($"<p>{note}</p>"))}
            {Figures(
                Headline.Share("Events called first", all.CalledFirst(), $"{Number(all.ByChance().Value, "0%")} by chance"),
                Headline.Rate("Calls an hour", all.CallsPerHour(), all.Seconds, "watched"),
                Headline.Rate("Calls a clear hour", all.CallsPerClearHour(), all.ClearSeconds, "clear"),
                Headline.Share("Green when clear", all.GreenWhenClear(), "of the clear time"))}
            <h2>Overall</h2>{Table(["Figure", "Value"], report.OverallRows)}
            <h2>Shifts</h2>{Table(ShiftReport.ShiftHeadings, report.ShiftRows)}
            {ThresholdChart.Section(all.Sweep(),
                "An event is missed when the threshold is not reached in the minute before it. Calls are those in clear time.")}
            <h2>Timelines</h2>{WatchTimeline.Legend}
            {all.Shifts.Select(shift => new WatchTimeline(shift.Log.Seconds).Draw(shift.Name, shift.Events))}
            """));
    }
}
