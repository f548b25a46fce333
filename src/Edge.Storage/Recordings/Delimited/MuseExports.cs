using Edge.Storage.Recordings.Channels;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>The tables of Interaxon's own tools, which give a Muse's four electrodes by position and not by name.</summary>
internal static class MuseExports
{
    private const int PathColumn = 1;
    private static readonly string[] Electrodes = ["TP9", "AF7", "AF8", "TP10"];

    public static IReadOnlyList<double> RatesHz { get; } = [256, 220, 500];

    /// <summary>muse-player writes no header, and a row for each OSC message: <c>time, /muse/eeg, values</c>.</summary>
    public static Export? TryPlayer(TableReader table)
    {
        PreviewRow[] messages = [.. table.Preview.Where(row => row.Cells is [_, var path, _, ..] && path.Contains("/muse/", StringComparison.Ordinal))];
        if (!messages.Any(row => table.IsValue(row.Cells[0])))
            return null;
        string device = messages[0].Cells[PathColumn].Split("/muse/")[0];
        return new("muse-player", new TableHeader(["Time", "Path", .. Electrodes]), messages[0].Line - 1)
        {
            TimeColumn = 0,
            SampleTag = (PathColumn, $"{device}/muse/eeg"),
            UsualRatesHz = RatesHz,
            UnnamedColumns = TableReader.MaxColumns,
        };
    }

    /// <summary>Muse Direct numbers its columns from <c>eeg_1</c>; a fifth and sixth are auxiliary inputs.</summary>
    public static Export? TryNumbered(Export export, RecordingSource source)
    {
        TableHeader header = export.Header;
        Channel[] channels = [.. Electrodes.Select((name, i) => new Channel(header.IndexOf($"eeg_{i + 1}"), name))];
        bool isOtherDevice = channels.Any(channel => channel.Index < 0) || header.Has("eeg_0", "eeg_7") || ChannelChoice.Recognise(header.Names).Length > 0;
        bool isNamedByUser = source.Options.Channels?.Any(request => header.Has(ChannelChoice.RequestedLabel(request))) == true;
        if (isOtherDevice || isNamedByUser)
            return null;
        source.Warn("eeg_1 to eeg_4 are taken as a Muse's TP9, AF7, AF8 and TP10. For another headset, name each, as in --channels eeg_1=Fp1,eeg_2=Fp2.");
        return export with { Format = "muse-direct", Channels = [.. channels.OrderBy(channel => channel.Index)], UsualRatesHz = RatesHz };
    }
}
