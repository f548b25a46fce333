using Edge.Storage.Recordings.Channels;
using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>
/// BrainFlow's raw files, which the OpenBCI GUI writes beside its own. They have no header. The number of columns tells the board:
/// a packet counter comes first, then the EEG, and the last two are the Unix time and a marker.
/// </summary>
internal static class BrainFlowExport
{
    private const double EarliestUnixSeconds = 1e9, LatestUnixSeconds = 4e9;

    // The Ganglion, the Cyton, and the Cyton with its Daisy. Each is faster over Wi-Fi.
    private static readonly (int Columns, int Channels, double[] RatesHz)[] Boards = [(15, 4, [200]), (24, 8, [250, 1000]), (32, 16, [125, 250, 1000])];

    public static Export? TryRecognise(TableReader table)
    {
        PreviewRow first = table.Preview[0];
        (int columns, int channels, double[] ratesHz) = Array.Find(Boards, board => board.Columns == first.Cells.Length);
        int time = columns - 2;
        if (columns == 0 || !first.Cells.All(cell => table.IsValue(cell)))
            return null;
        bool startsWithCounter = table.Numbers.TryParse(first.Cells[0], out double counter) && double.IsInteger(counter)
            && counter is >= 0 and <= byte.MaxValue;
        bool endsWithTime = table.Numbers.TryParse(first.Cells[time], out double seconds) && seconds is >= EarliestUnixSeconds and < LatestUnixSeconds;
        if (!startsWithCounter || !endsWithTime)
            return null;

        string[] eeg = [.. Enumerable.Range(1, channels).Select(i => $"Ch{i}")];
        string[] auxiliary = [.. Enumerable.Range(1, time - channels - 1).Select(i => $"Aux{i}")];
        return new("brainflow", new TableHeader(["Index", .. eeg, .. auxiliary, "Time", "Marker"]), first.Line - 1)
        {
            Channels = [.. eeg.Select((name, i) => new Channel(i + 1, name))],
            TimeColumn = time,
            UsualRatesHz = ratesHz,
        };
    }
}
