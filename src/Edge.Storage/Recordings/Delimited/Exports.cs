using System.Globalization;
using System.Text.RegularExpressions;
using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>Tells which tool wrote a table, from its first lines.</summary>
internal static partial class Exports
{
    private static readonly double[] EmotivRatesHz = [128, 256];

    public static Export Recognise(TableReader table, RecordingSource source)
    {
        if (table.Preview.Count == 0)
            throw source.Error("the file starts with nothing but blank lines. Copy or export it again.");
        return OpenBciExport.TryRecognise(table, source) ?? BrainFlowExport.TryRecognise(table) ?? MuseExports.TryPlayer(table)
            ?? TestBench(table) ?? Named(table, source);
    }

    /// <summary>A rate in the titles: <c>%Sample Rate = 250.0 Hz</c>, <c>sampling:128</c> or <c>sampling rate:eeg_128</c>.</summary>
    public static double? StatedRate(IEnumerable<PreviewRow> titles) =>
        (from title in titles
         from match in RateInTitle().Matches(title.Text)
         let rateHz = double.Parse(match.Groups["hz"].Value, CultureInfo.InvariantCulture) * (match.Groups["kilo"].Success ? 1000 : 1)
         where rateHz >= Timing.LeastRateHz
         select (double?)rateHz).FirstOrDefault();

    // TestBench and early EmotivPRO name the columns inside the title line.
    private static Export? TestBench(TableReader table)
    {
        PreviewRow? title = table.Preview.FirstOrDefault(row => LabelsInTitle().IsMatch(row.Text) && StatedRate([row]) is not null);
        if (title is null)
            return null;
        var header = new TableHeader(LabelsInTitle().Match(title.Text).Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return WithEmotivClock(new("emotiv-testbench", header, title.Line) { StatedRateHz = StatedRate([title]) });
    }

    private static Export Named(TableReader table, RecordingSource source)
    {
        PreviewRow row = HeaderRow(table, source);
        var header = new TableHeader(Names(row));
        var export = new Export("csv", header, row.Line)
        {
            StatedRateHz = StatedRate(table.Preview.TakeWhile(title => title.Line < row.Line)),
            TimeColumn = TimeColumn.Find(header, table, row.Line),
        };
        if (table.Preview.FirstOrDefault(next => next.Line > row.Line) is { } units
            && units.Cells.Any(cell => VoltageUnits.Microvolts(cell) is not null) && !units.Cells.Any(cell => table.IsValue(cell)))
        {
            export = export with { Units = units.Cells, LastHeaderLine = units.Line };
        }

        if (header.Has("operator") && header.Has("file") && ChannelChoice.Recognise(header.Names).Length == 0)
            throw source.Error("this is a manifest, which lists recordings. Name one of them, or give the manifest to `train` or `evaluate`.");
        if (header.Has("RAW_TP9", "RAW_AF7", "Delta_TP9", "HeadBandOn"))
            return MindMonitor(export, source);
        if (header.Has("EEG.Counter", "EEG.Interpolated", "MOT.CounterMems", "POW.AF3.Theta", "PM.Engagement.Scaled", "CQ.Overall"))
            return EmotivPro(export, source);
        // Some recorders built on muse-lsl leave the marker column out of the header.
        if (header.Has("timestamps") && header.Has("TP9") && header.Has("TP10"))
            return export with { Format = "muse-lsl", UsualRatesHz = MuseExports.RatesHz, UnnamedColumns = export.TimeColumn == 0 ? 1 : 0 };
        return MuseExports.TryNumbered(export, source) ?? WithEmotivClock(export);
    }

    private static Export MindMonitor(Export export, RecordingSource source)
    {
        RequireRawEeg(export, source, "Mind Monitor", "Record with the RAW columns switched on.");
        return export with
        {
            Format = "mind-monitor",
            UsualRatesHz = MuseExports.RatesHz,
            SampleOnlyColumn = export.Header.IndexOf("HeadBandOn"),
            SlowRemedy = "In Mind Monitor's settings, set Recording Interval to Constant, and record again.",
        };
    }

    private static Export EmotivPro(Export export, RecordingSource source)
    {
        RequireRawEeg(export, source, "EmotivPRO", "Export it again with the EEG stream selected, which needs a licence for raw data.");
        return WithEmotivClock(export with
        {
            Format = "emotivpro",
            UsualRatesHz = EmotivRatesHz,
            SampleOnlyColumn = export.Header.IndexOf("EEG.Counter"),
        });
    }

    private static Export WithEmotivClock(Export export) => export.Header.Has("TIME_STAMP_s") && export.Header.Has("TIME_STAMP_ms")
        ? export with { TimeColumn = export.Header.IndexOf("TIME_STAMP_s"), MillisecondsColumn = export.Header.IndexOf("TIME_STAMP_ms") }
        : export;

    private static void RequireRawEeg(Export export, RecordingSource source, string tool, string remedy)
    {
        if (source.Options.Channels is not { Count: > 0 } && ChannelChoice.Recognise(export.Header.Names).Length == 0)
            throw source.Error($"this {tool} export has no raw EEG, only values such as band powers and motion. {remedy}");
    }

    // The header is the row that names most channels, or failing that has most words. A title may look like one
    // ("Reference,Cz"), so of equals it is the one that values follow.
    private static PreviewRow HeaderRow(TableReader table, RecordingSource source)
    {
        var wanted = (source.Options.Channels ?? []).Select(ChannelChoice.RequestedLabel).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var (header, score) = table.Preview.Select((row, i) =>
        {
            string[] words = [.. Names(row).Where(cell => !NumberStyle.IsMissing(cell) && !table.IsValue(cell))];
            bool isData = row.Cells.Count(cell => table.IsValue(cell)) > words.Length;
            int channels = isData ? 0 : words.Count(word => wanted.Contains(word) || ElectrodeLabels.PlainName(word) is not null);
            bool valuesFollow = i + 1 < table.Preview.Count && table.Preview[i + 1].Cells.Take(1).All(cell => table.IsValue(cell));
            return (Row: row, Score: (Channels: channels, Words: words.Length, valuesFollow));
        }).MaxBy(candidate => candidate.Score);
        return score.Words > 0
            ? header
            : throw source.Error("no row names the columns. Add a first row with the electrode names, such as time,Fp1,Fp2.");
    }

    // NumPy writes the header as a comment.
    private static string[] Names(PreviewRow row) => [.. row.Cells.Select((cell, i) => i == 0 ? cell.TrimStart('#', '%', ' ') : cell)];

    // The short names count only at the start of a line, as a recording's own title could hold them.
    private const string RateName = @"(\bsampl(e|ing)[ _]?(rate|freq(uency)?)|\bsampling(?=:)|^\W*(srate|sfreq|fs))( ?\(Hz\))?";

    [GeneratedRegex($@"{RateName}[\s"":=,;]+(eeg_)?(?<hz>[0-9]{{1,9}}(\.[0-9]{{1,9}})?)(?<kilo> ?kHz)?",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex RateInTitle();

    [GeneratedRegex("\\blabels:([^,;\t\"]+)", RegexOptions.IgnoreCase)]
    private static partial Regex LabelsInTitle();
}
