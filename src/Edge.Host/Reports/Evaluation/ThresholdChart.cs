using Edge.Inference.Evaluation;
using static Edge.Host.Reports.Markup;

namespace Edge.Host.Reports.Evaluation;

/// <summary>Misses against calls an hour, with a point for each threshold.</summary>
internal static class ThresholdChart
{
    private const int Left = 50, Top = 12, Width = 420, Height = 200, Marks = 4;

    /// <param name="sweep">The points.</param>
    /// <param name="meaning">Says what counts as a miss, and over what time the calls are counted.</param>
    public static Markup Section(IReadOnlyList<ThresholdPoint> sweep, string meaning) => Html($"""
        <h2>Misses against calls</h2>
        <p>For the detector's probability alone, without the other evidence and without learning from answers. It calls whenever the probability
        reaches the threshold, at most once a minute. {meaning}</p>
        <div class="cards" style="grid-template-columns: repeat(auto-fit, minmax(min(27rem, 100%), 1fr))">
        {Chart([.. sweep.Where(point => point is { Missed.Value: not null, CallsPerHour.Value: not null })])}
        {ReportPage.Table(["Threshold", "Missed", "Calls an hour"], sweep.Select(Row))}</div>
        """);

    private static string[] Row(ThresholdPoint point) => [$"{point.Threshold:0.00}", point.Missed.Text("0%"), point.CallsPerHour.Text("0.0")];

    private static Markup Chart(ThresholdPoint[] points)
    {
        if (points.Length == 0)
            return None;
        double most = Marks * Math.Ceiling(Math.Max(1, points.Max(point => point.CallsPerHour.Value!.Value)) / Marks);
        (double Threshold, double X, double Y)[] placed =
            [.. points.Select(
                point => (point.Threshold, Left + Width * point.CallsPerHour.Value!.Value / most, Top + Height * (1 - point.Missed.Value!.Value)))];
        return Html($"""
            <svg viewBox="0 0 {Left + Width + 40} {Top + Height + 40}" role="img" aria-label="Misses against calls an hour">
            {Enumerable.Range(0, Marks + 1).Select(mark => Html($"""
                <path class="rule" d="M{Left} {Top + Height * mark / Marks}h{Width}M{Left + Width * mark / Marks} {Top}v{Height}"/>
                <text class="end" x="{Left - 6}" y="{Top + Height * mark / Marks + 4}">{100 - 100 * mark / Marks}%</text>
                <text class="middle" x="{Left + Width * mark / Marks}" y="{Top + Height + 16}">{most * mark / Marks}</text>
                """))}
            <text class="name middle" x="{Left + Width / 2}" y="{Top + Height + 34}">Calls an hour</text>
            <text class="name middle" transform="translate(10 {Top + Height / 2}) rotate(-90)">Missed</text>
            <polyline class="trace" points="{placed.Select(at => Html($"{at.X:0.#},{at.Y:0.#} "))}"/>
            {placed.Select(at => Html($"""<circle class="dot" r="3.5" cx="{at.X:0.#}" cy="{at.Y:0.#}"><title>Threshold {at.Threshold}</title></circle>"""))}
            {Labelled(placed).Select(at => Html($"""<text x="{at.X + 5:0.#}" y="{at.Y - 4:0.#}">{at.Threshold}</text>"""))}
            </svg>
            """);
    }

    // A point too near the last labelled one goes without.
    private static IEnumerable<(double Threshold, double X, double Y)> Labelled((double Threshold, double X, double Y)[] placed)
    {
        const int LabelWidth = 26, LabelHeight = 12;
        (double X, double Y) last = (double.NegativeInfinity, 0);
        foreach (var at in placed)
        {
            if (Math.Abs(at.X - last.X) < LabelWidth && Math.Abs(at.Y - last.Y) < LabelHeight)
                continue;
            last = (at.X, at.Y);
            yield return at;
        }
    }
}
