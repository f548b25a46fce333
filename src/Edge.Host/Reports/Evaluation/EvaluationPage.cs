using Edge.Dsp.Signals;
using Edge.Dsp.Spectra;
using Edge.Inference.Evaluation;
using Edge.Network.Display;
using Edge.Storage.Manifests;
using static Edge.Host.Reports.Markup;
using static Edge.Host.Reports.ReportPage;

namespace Edge.Host.Reports.Evaluation;

/// <summary>The page of <c>evaluate --report</c>.</summary>
internal static class EvaluationPage
{
    private static readonly Band[] Classic = [.. Bands.Classic];

    public static string ToHtml(string manifest, EvaluationReport report, Action<ManifestRow, ISignalSink> play)
    {
        Measures all = report.Overall;
        return Render($"Evaluation of {Path.GetFileName(manifest)}", Html($"""
            {Headline.Flag(report.Simulated)}
            <p>{report.Subject}, scored on the test rows second by second. Inattention is the positive class. {report.IntervalNote}</p>
            {Figures(
                Headline.Share("Balanced accuracy", report.Figures.BalancedAccuracy, "mean over operators; chance is 0.50", "0.00"),
                ("Lapses caught", $"{all.DelaysSeconds.Count - all.MissedLapses} of {all.DelaysSeconds.Count}",
                    $"{report.Figures.Caught.Range("0%")} reach caution"),
                ("Delay (s)", Number(all.MedianDelaySeconds, "0.#"), "median to caution, with warm-up"),
                Headline.Rate("False alarms an hour", report.Figures.FalseAlarmsPerHour, all.AttentiveSeconds, "attentive"),
                Headline.Share("With a verdict", report.Figures.Coverage, "of the seconds after warm-up"))}
            <h2>Operators</h2>
            {Table(["Operator", "Skilled", "Balanced accuracy", "Accuracy", "Precision", "Recall", "With a verdict", "False alarms an hour", "Delay (s)"],
                report.Rows.Select(KeepingIntervalsWhole))}
            <p class="note">Skill is judged on the train rows alone. Every model is scored here, though a station would not alert on an unskilled one.
            Neighbouring seconds share most of their signal, so there is less evidence than the counts suggest.</p>
            {ThresholdChart.Section(report.Figures.Sweep,
                "An inattentive stretch is missed when it never reaches the threshold. Calls are those in attentive stretches.")}
            <h2>Confusion matrices</h2>
            <p>Seconds, and their share of each row.</p>
            <div class="cards">{Matrix("Overall", all.Seconds)}{report.Operators.Select(r => Matrix(r.Operator, r.Measures.Seconds))}</div>
            <h2>Timelines</h2>
            <p>The test stretches of each recording, end to end. Each starts with a warm-up.</p>{WatchTimeline.Legend}
            {report.Operators.SelectMany(Timelines)}
            {Maps([.. report.Operators.Select(r => (r.Operator, Powers(play, r, false), Powers(play, r, true)))])}{LeftOut(report)}
            """));
    }

    private static string[] KeepingIntervalsWhole(string[] row) => [row[0], .. row[1..].Select(cell => cell.Replace(" to ", "\u00A0to\u00A0"))];

    private static IEnumerable<Markup> Timelines(OperatorResult result) =>
        from tested in result.Rows.OrderBy(tested => tested.Row.StartSeconds ?? 0)
        group tested by tested.Row.Path into file
        let labels = file.SelectMany(tested => tested.Log.Seconds.Select(_ => tested.Row.Inattentive)).ToArray()
        select new WatchTimeline([.. file.SelectMany(tested => tested.Log.Seconds)]).Draw($"{result.Operator}: {Path.GetFileName(file.Key)}", labels);

    private static Markup LeftOut(EvaluationReport report)
    {
        string[] notes =
            [.. report.Operators.Where(r => r.Model?.UnusedChannels.Count > 0).Select(r => $"{string.Join(", ", r.Model!.UnusedChannels)} of {r.Operator}")];
        return notes.Length == 0 ? None : Html($"""
            <p class="note">Not mapped, because the model left them out for bad signal: {string.Join("; ", notes)}.</p>
            """);
    }

    private static Markup Matrix(string name, Confusion counts)
    {
        static Markup Cell(int count, int other)
        {
            double share = (double)count / (count + other);
            double shade = count == 0 ? 0.04 : 0.04 + 0.6 * share;
            return Html($"""<td style="background: rgb(70 140 200 / {shade:0.00})">{count}<small>{Number(share, "0%")}</small></td>""");
        }
        (int hits, int misses, int falseAlarms, int rejections) = counts;
        return Html($"""
            <figure><figcaption><bdi>{name}</bdi></figcaption><table class="matrix">
            <thead><tr><th></th><th>Called inattentive</th><th>Called attentive</th></tr></thead>
            <tr><th>Inattentive</th>{Cell(hits, misses)}{Cell(misses, hits)}</tr>
            <tr><th>Attentive</th>{Cell(falseAlarms, rejections)}{Cell(rejections, falseAlarms)}</tr></table></figure>
            """);
    }

    private static BandPowers Powers(Action<ManifestRow, ISignalSink> play, OperatorResult result, bool inattentive)
    {
        var powers = new BandPowers { LeftOut = result.Model?.UnusedChannels ?? [] };
        foreach (ManifestRow row in result.Rows.Select(tested => tested.Row).Where(row => row.Inattentive == inattentive))
            play(row, powers);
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
