using Edge.Dsp.Spectra;
using Edge.Host.Commands.Analysis;
using Edge.Host.Display;
using Edge.Inference.Evaluation;
using Edge.Storage.Manifests;
using static Edge.Host.Reports.Markup;
using static Edge.Host.Reports.ReportPage;

namespace Edge.Host.Reports.Evaluation;

/// <summary>The page of <c>evaluate --report</c>.</summary>
internal static class EvaluationPage
{
    private static readonly Band[] Classic = [.. Bands.Classic];

    public static string ToHtml(string manifest, Study study, EvaluationReport report)
    {
        Measures all = report.Overall;
        return Render($"Evaluation of {Path.GetFileName(manifest)}", Html($"""
            <p>Detector <b>{report.Options.Detector.Name}</b>{(report.Options.Below20Hz ? ", below 20 Hz" : "")}, trained on each operator's train rows and
            scored on their test rows, second by second. Inattention is the positive class.</p>
            {Figures(
                ("Balanced accuracy", Number(report.MeanBalancedAccuracy, "0.00"), "mean over operators; chance is 0.50"),
                ("Lapses caught", $"{all.DelaysSeconds.Count - all.MissedLapses} of {all.DelaysSeconds.Count}", "stretches that reached caution"),
                ("Delay (s)", Number(all.MedianDelaySeconds, "0.#"), "median to caution, with warm-up"),
                ("False alarms an hour", Number(all.FalseAlarmsPerHour, "0.0"), $"{all.FalseAlarms} in {Elapsed(all.AttentiveSeconds)} attentive"),
                ("With a verdict", Number(all.Coverage, "0%"), "of the seconds after warm-up"))}
            <h2>Operators</h2>
            {Table(
                ["Operator", "Skilled", "Balanced accuracy", "Accuracy", "Precision", "Recall", "With a verdict", "False alarms an hour", "Delay (s)"],
                report.Operators.Select(r => Row(r.Operator, r.Skill.IsSkilled ? "yes" : "no", r.Measures.Seconds.BalancedAccuracy, r.Measures))
                    .Append(Row("Overall", "", report.MeanBalancedAccuracy, all)))}
            <p class="note">Skill is judged on the train rows alone. Every model is scored here, though a station would not alert on an unskilled one.
            Neighbouring seconds share most of their signal, so there is less evidence than the counts suggest.</p>
            <h2>Confusion matrices</h2>
            <p>Seconds, and their share of each row.</p>
            <div class="cards">{Matrix("Overall", all.Seconds)}{report.Operators.Select(r => Matrix(r.Operator, r.Measures.Seconds))}</div>
            {Maps([.. report.Operators.Select(r => (r.Operator, Powers(study, r.Operator, false), Powers(study, r.Operator, true)))])}
            """));
    }

    private static string[] Row(string name, string skilled, double? balanced, Measures m) =>
    [
        name, skilled, .. new[] { balanced, m.Seconds.Accuracy, m.Seconds.Precision, m.Seconds.Recall }.Select(share => Number(share, "0.00")),
        Number(m.Coverage, "0%"), Number(m.FalseAlarmsPerHour, "0.0"), Number(m.MedianDelaySeconds, "0.#"),
    ];

    private static Markup Matrix(string name, Confusion counts)
    {
        static Markup Cell(int count, int other)
        {
            double share = (double)count / (count + other);
            return Html($"""<td style="background: rgb(70 140 200 / {(count == 0 ? 0.04 : 0.04 + 0.6 * share):0.00})">{count}<small>{Number(share, "0%")}</small></td>""");
        }
        (int hits, int misses, int falseAlarms, int rejections) = counts;
        return Html($"""
            <figure><figcaption><bdi>{name}</bdi></figcaption><table class="matrix"><thead><tr><th></th><th>Called inattentive</th><th>Called attentive</th></tr></thead>
            <tr><th>Inattentive</th>{Cell(hits, misses)}{Cell(misses, hits)}</tr><tr><th>Attentive</th>{Cell(falseAlarms, rejections)}{Cell(rejections, falseAlarms)}</tr></table></figure>
            """);
    }

    private static BandPowers Powers(Study study, string operatorId, bool inattentive)
    {
        var powers = new BandPowers();
        foreach (ManifestRow row in study.RowsOf(operatorId, Split.Test).Where(row => row.Inattentive == inattentive))
            study.Play(row, powers, _ => { });
        return powers;
    }

    private static Markup Maps((string Id, BandPowers Attentive, BandPowers Inattentive)[] operators)
    {
        static Dictionary<string, double> Mean(IEnumerable<Dictionary<string, double>> maps) => maps.SelectMany(map => map)
            .GroupBy(at => at.Key, at => at.Value, StringComparer.OrdinalIgnoreCase).ToDictionary(electrode => electrode.Key, electrode => electrode.Average());
        static Dictionary<string, double> Change(Dictionary<string, double> from, Dictionary<string, double> to) =>
            to.Where(at => from.ContainsKey(at.Key)).ToDictionary(at => at.Key, at => at.Value - from[at.Key]);
        static Markup Row(string title, ScalpMap scale, Dictionary<string, double>[] bands) => bands[0].Count == 0 ? None : Html($"""
            <figure><figcaption><bdi>{title}</bdi></figcaption>
            <div class="maps">{Classic.Select((band, b) => scale.Draw($"{band}, {band.LowHz()}-{band.HighHz()} Hz", bands[b]))}</div></figure>
            """);

        Dictionary<string, double>[] attentive = [.. Classic.Select(band => Mean(operators.Select(o => o.Attentive.Decibels(band))))];
        Dictionary<string, double>[] inattentive = [.. Classic.Select(band => Mean(operators.Select(o => o.Inattentive.Decibels(band))))];
        Dictionary<string, double>[][] changes =
            [.. operators.Select(o => Classic.Select(band => Change(o.Attentive.Decibels(band), o.Inattentive.Decibels(band))).ToArray())];
        KeyValuePair<string, double>[] levels = [.. attentive.Concat(inattentive).SelectMany(map => map)];
        string[] unplaced = [.. levels.Select(at => at.Key).Distinct().Where(name => !Scalp.Places.ContainsKey(name))];
        if (!levels.Any(at => Scalp.Places.ContainsKey(at.Key)))
            return Html($"<h2>Band power</h2><p>No usable channel has a 10-10 electrode name, so there are no scalp maps.</p>");

        var power = new ScalpMap(Math.Floor(levels.Min(at => at.Value)), Math.Floor(levels.Max(at => at.Value)) + 1, diverging: false);
        double widest = Math.Ceiling(changes.SelectMany(maps => maps).SelectMany(map => map.Values).Select(Math.Abs).Append(1).Max());
        var change = new ScalpMap(-widest, widest, diverging: true);
        return Html($"""
            <h2>Band power</h2>
            <p>The mean over operators of their test rows, in dB above 1 µV². The nose is at the top. Colour between electrodes is interpolated,
            and scalp far from any is left blank.
            {(unplaced.Length > 0 ? $"Not drawn, having no known place: {string.Join(", ", unplaced)}." : "")}</p>
            {power.Legend()}{Row("Attentive", power, attentive)}{Row("Inattentive", power, inattentive)}
            <h2>Inattentive minus attentive</h2>{change.Legend()}
            {(operators.Length > 1 ? Row("Mean over operators", change, [.. Classic.Select((_, b) => Mean(changes.Select(maps => maps[b])))]) : None)}
            {operators.Select((o, i) => Row(o.Id, change, changes[i]))}
            """);
    }
}
