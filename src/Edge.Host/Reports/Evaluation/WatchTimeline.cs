using Edge.Inference.Alerts;
using Edge.Inference.Evaluation;
using Edge.Inference.Scoring;
using static Edge.Host.Reports.Markup;

namespace Edge.Host.Reports.Evaluation;

/// <summary>One recording from left to right: what was true, the detector's probability, the verdict and the alerts.</summary>
internal sealed class WatchTimeline(IReadOnlyList<WatchedSecond> seconds)
{
    private const int Left = 76, Width = 900, LaneHeight = 12, TraceHeight = 40, Marks = 6;
    private const int TruthTop = 2, TraceTop = 18, VerdictTop = 62, AlertTop = 78, AxisTop = 104;

    private static readonly (string Name, string Colour)[] Keys =
    [
        ("Attentive", "#a9d3ba"), ("Inattentive", "#27496d"), ("No verdict", "#b4bcc4"),
        ("Advisory", "#3d9bd1"), ("Caution", "#f0a500"), ("Warning", "#c81e1e"), ("Check headset", "#6d5a8c"),
    ];

    public static Markup Legend => Html($"""
        <p class="legend">{Keys.Select(key =>
            Html($"""<span><svg viewBox="0 0 1 1"><rect width="1" height="1" fill="{key.Colour}"/></svg>{key.Name}</span>"""))}</p>
        """);

    /// <summary>With a mark at each event.</summary>
    public Markup Draw(string caption, IEnumerable<double> events) => Draw(caption, "Events", Join(events.Select(time =>
        Html($"""<rect x="{X(time):0.#}" y="{TruthTop}" width="1.2" height="{LaneHeight}"><title>{ReportPage.Elapsed((long)time)}</title></rect>"""))));

    /// <summary>With the label of each second.</summary>
    public Markup Draw(string caption, IReadOnlyList<bool> inattentive) =>
        Draw(caption, "Label", Lane(TruthTop, t => inattentive[t] ? "Inattentive" : "Attentive"));

    private static string NameOf(AttentionState state) => state == AttentionState.Unknown ? "No verdict" : $"{state}";

    private static string? NameOf(AlertLevel level) => level switch
    {
        AlertLevel.None => null,
        AlertLevel.CheckHeadset => "Check headset",
        _ => $"{level}",
    };

    private Markup Draw(string caption, string truthName, Markup truth)
    {
        (string Name, int Top, int Height)[] lanes =
            [(truthName, TruthTop, LaneHeight), ("Probability", TraceTop, TraceHeight), ("Verdict", VerdictTop, LaneHeight), ("Alert", AlertTop, LaneHeight)];
        return seconds.Count == 0 ? None : Html($"""
            <figure><figcaption><bdi>{caption}</bdi></figcaption><div class="wide">
            <svg viewBox="0 0 {Left + Width + 30} {AxisTop + 4}" role="img" aria-label="Timeline of {caption}">
            {lanes.Select(lane => Html($"""
                <text x="0" y="{lane.Top + lane.Height / 2 + 4}">{lane.Name}</text>
                <rect class="lane" x="{Left}" y="{lane.Top}" width="{Width}" height="{lane.Height}"/>
                """))}
            {truth}<path class="trace" d="{Trace()}"/>{Lane(VerdictTop, t => NameOf(seconds[t].Verdict.State))}{Lane(AlertTop, t => NameOf(seconds[t].Alert))}
            {Enumerable.Range(0, Marks + 1).Select(mark => (long)seconds.Count * mark / Marks).Select(t =>
                Html($"""<text class="middle" x="{X(t):0}" y="{AxisTop}">{ReportPage.Elapsed(t)}</text>"""))}
            </svg></div></figure>
            """);
    }

    private double X(double second) => Left + Width * second / seconds.Count;

    // One path for each colour, in the order of the keys, so that the gravest is on top where runs are narrower than a pixel.
    private Markup Lane(int top, Func<int, string?> nameAt)
    {
        List<(string? Name, string Shape)> runs = [];
        for (int start = 0, end = 1; end <= seconds.Count; end++)
        {
            if (end < seconds.Count && nameAt(end) == nameAt(start))
                continue;
            runs.Add((nameAt(start), FormattableString.Invariant($"M{X(start):0.#} {top}v{LaneHeight}h{Math.Max(0.8, X(end) - X(start)):0.#}V{top}z")));
            start = end;
        }
        ILookup<string?, string> shapes = runs.ToLookup(run => run.Name, run => run.Shape);
        return Join(Keys.Where(key => shapes.Contains(key.Name)).Select(key => Html($"""<path fill="{key.Colour}" d="{string.Concat(shapes[key.Name])}"/>""")));
    }

    // The highest probability under each pixel. The line breaks where there is none.
    private string Trace()
    {
        int step = (seconds.Count + Width - 1) / Width;
        float?[] peaks = [.. seconds.Chunk(step).Select(chunk => chunk.Max(second => second.Verdict.Probability))];
        return string.Concat(peaks.Select((peak, i) => peak is null ? "" : FormattableString.Invariant(
            $"{(i > 0 && peaks[i - 1] is not null ? 'L' : 'M')}{X((i + 0.5) * step):0.#} {TraceTop + TraceHeight * (1 - peak):0.#}h0")));
    }
}
