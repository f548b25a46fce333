using MathNet.Numerics.Statistics;
using static Edge.Host.Reports.Markup;
using static Edge.Host.Reports.ReportPage;

namespace Edge.Host.Reports.Debrief;

/// <summary>Park's measure of recovery: how steadily the aircraft was flown after a detection, with an alert and without.</summary>
internal static class RecoverySection
{
    private const int FewestToCompare = 5, Left = 110, Width = 380, MostDots = 300;

    // Variances are drawn on a log scale, and a perfectly steady window has none.
    private const double SmallestVariance = 0.01;

    private static readonly (string Name, bool Alerted)[] Arms = [("With an alert", true), ("Without", false)];

    public static Markup Draw(IReadOnlyList<Detection> detections, string scope)
    {
        static string Median(IEnumerable<double?> values, string format) =>
            values.OfType<double>().ToArray() is { Length: > 0 } known ? $"{Number(known.Median(), format)} (n = {known.Length})" : "–";
        string[] Row((string Name, bool Alerted) arm)
        {
            Detection[] own = [.. detections.Where(detection => detection.Alerted == arm.Alerted)];
            return
            [
                arm.Name, $"{own.Length}", Median(own.Select(d => (double?)d.RecoverySeconds), "0.#"),
                Median(own.Select(d => d.AltitudeVariance), "0.00"), Median(own.Select(d => d.SpeedVariance), "0.00"),
            ];
        }

        int fewest = Arms.Min(arm => detections.Count(d => d.Alerted == arm.Alerted && (d.AltitudeVariance ?? d.SpeedVariance) is not null));
        string caveat = !detections.Any(d => !d.Alerted)
            ? "There is nothing to compare with yet. Fly some shifts in shadow mode (alerts.shadow) to record detections without an alert."
            : fewest < FewestToCompare ? $"Fewer than {FewestToCompare} detections of one kind have flight data, which is too few to compare."
            : "Missions and weather differ between shifts, so a difference here does not prove that the alerts caused it.";
        return Html($"""
            <h2>Recovery, with and without an alert</h2>
            <p>Medians over {scope}. Variance is of the {Detection.WindowSeconds} s after a caution was due, flown by hand. Lower is steadier.</p>
            {Table(["", "Detections", "Time to recover (s)", "Altitude variance (m²)", "Speed variance (m²/s²)"], Arms.Select(Row))}
            <div class="cards" style="grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr))">
            {Plot("Altitude variance (m²)", detections, d => d.AltitudeVariance)}{Plot("Speed variance (m²/s²)", detections, d => d.SpeedVariance)}</div>
            <p class="note">{caveat}</p>
            """);
    }

    private static Markup Plot(string title, IReadOnlyList<Detection> detections, Func<Detection, double?> measure)
    {
        static double Log(double variance) => Math.Log10(Math.Max(variance, SmallestVariance));
        double[] all = [.. detections.Select(measure).OfType<double>().Where(double.IsFinite).Select(Log)];
        if (all.Length == 0)
            return None;
        (int low, int high) = ((int)Math.Floor(all.Min()), (int)Math.Floor(all.Max()) + 1);
        double X(double log) => Left + Width * (log - low) / (high - low);

        IEnumerable<Markup> decades = Enumerable.Range(low, high - low + 1).Select(power =>
            Html($"""<path class="rule" d="M{X(power):0} 0V80"/><text class="middle" x="{X(power):0}" y="94">{Math.Pow(10, power):G6}</text>"""));
        IEnumerable<Markup> rows = Arms.Select((arm, row) =>
        {
            double[] own = [.. detections.Where(d => d.Alerted == arm.Alerted).Select(measure).OfType<double>().Where(double.IsFinite)];
            int y = 20 + 40 * row;
            return Html($"""
                <text class="name" y="{y + 4}">{arm.Name}</text>
                {own.Take(MostDots).Select((value, i) => Html($"""<circle class="dot" r="3.5" cx="{X(Log(value)):0.#}" cy="{y + 4 * ((i + 2) % 5 - 2)}"/>"""))}
                {(own.Length == 0 ? None : Html($"""<path class="median" d="M{X(Log(own.Median())):0.#} {y - 15}v30"/>"""))}
                """);
        });
        return Html($"""<figure><figcaption>{title}</figcaption><svg viewBox="0 0 {Left + Width + 25} 100" role="img" aria-label="{title} of each detection">{decades}{rows}</svg></figure>""");
    }
}
