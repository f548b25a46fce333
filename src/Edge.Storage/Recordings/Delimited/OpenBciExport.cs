using System.Globalization;
using System.Text.RegularExpressions;
using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>The OpenBCI GUI's text files. They name no electrodes, so channels are Ch1, Ch2 and so on, as on its screen.</summary>
internal static partial class OpenBciExport
{
    private const string Format = "openbci";
    private static readonly int[] BoardChannels = [16, 8, 4];

    public static Export? TryRecognise(TableReader table, RecordingSource source)
    {
        PreviewRow[] titles = [.. table.Preview.TakeWhile(row => row.Cells.Count(cell => table.IsValue(cell)) < BoardChannels[^1])];
        if (table.Preview.FirstOrDefault(row => row.Cells.Any(ExgColumn().IsMatch)) is { } header)
            return WithHeader(header) with { StatedRateHz = Exports.StatedRate(table.Preview.Where(row => row.Line < header.Line)) };
        // A header in which someone has put the electrode names makes it a plain table.
        if (!titles.Any(row => Signature().IsMatch(row.Text))
            || (titles[^1].Cells is [not ['%', ..], ..] names && ChannelChoice.Recognise(names).Length > 0))
        {
            return null;
        }
        return table.Preview.Count > titles.Length
            ? WithoutHeader(table, titles, table.Preview[titles.Length])
            : throw source.Error("it has an OpenBCI header but no rows of samples. Start the data stream, and record again.");
    }

    // GUI 5 and later.
    private static Export WithHeader(PreviewRow row)
    {
        var header = new TableHeader(row.Cells);
        var channels = row.Cells.Index().Where(cell => ExgColumn().IsMatch(cell.Item))
            .Select(cell => new Channel(cell.Index, $"Ch{Number(ExgColumn().Match(cell.Item)) + 1}"));
        return new(Format, header, row.Line)
        {
            Channels = [.. channels.Concat(ChannelChoice.Recognise(row.Cells)).OrderBy(channel => channel.Index)],
            TimeColumn = header.IndexOf("Timestamp", "Timestamp (Formatted)"),
        };
    }

    // Up to GUI 4: a counter, the EEG, some auxiliary values, and in all but the earliest the time of day.
    private static Export WithoutHeader(TableReader table, PreviewRow[] titles, PreviewRow first)
    {
        if (CommasInBothRoles().IsMatch(first.Text))
            throw table.Error(first.Line, "commas serve both as separators and as decimal marks. Change the decimal marks to points.");
        int time = Array.FindIndex(first.Cells, cell => Timestamps.TryParseClock(cell, out _, out _));
        int values = (time >= 0 ? time : first.Cells.Length) - 1;
        int count = titles.Select(row => ChannelCount().Match(row.Text)).FirstOrDefault(match => match.Success) is { } stated
            ? Number(stated)
            : BoardChannels.FirstOrDefault(channels => channels <= values);
        if (count == 0 || count > values)
            throw table.Error(first.Line, "the row has too few values for an OpenBCI board. Copy the file again.");

        string Name(int i) => i == 0 ? "Index" : i <= count ? $"Ch{i}" : i == time ? "Time" : $"Aux{i - count}";
        string[] names = [.. Enumerable.Range(0, first.Cells.Length).Select(Name)];
        return new(Format, new TableHeader(names), first.Line - 1)
        {
            Channels = [.. Enumerable.Range(1, count).Select(i => new Channel(i, names[i]))],
            StatedRateHz = Exports.StatedRate(titles),
            TimeColumn = time,
            UnnamedColumns = TableReader.MaxColumns,
        };
    }

    private static int Number(Match match) => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("%(OpenBCI|OBCI SD|Raw E[EX]G Data|First Column = SampleIndex)", RegexOptions.IgnoreCase)]
    private static partial Regex Signature();

    [GeneratedRegex(@"^EXG[ _.]Channel[ _.]([0-9]{1,3})\z", RegexOptions.IgnoreCase)]
    private static partial Regex ExgColumn();

    [GeneratedRegex("Number of channels ?= ?([0-9]{1,4})", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelCount();

    [GeneratedRegex("^[0-9]+, -?[0-9]+,[0-9]+, ")]
    private static partial Regex CommasInBothRoles();
}
