using Edge.Storage.Recordings.Channels;
using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>
/// Tells a row that belongs to another sensor, or to an event, from an EEG sample whose values were lost. Neither holds any EEG,
/// but only the first fills a column that EEG rows leave empty.
/// </summary>
internal sealed class OtherSensors
{
    private readonly TableReader _table;
    private readonly Channel[] _channels;
    private readonly int[] _columns;

    public OtherSensors(TableReader table, Export export, Channel[] channels)
    {
        _table = table;
        _channels = channels;
        PreviewRow[] samples = [.. table.RowsAfter(export.LastHeaderLine).Where(row => channels.Any(channel => IsFilled(row, channel.Index)))];
        bool IsMostlyEmpty(int column) => 2 * samples.Count(row => IsFilled(row, column)) <= samples.Length;
        _columns = [.. Enumerable.Range(0, export.Header.Names.Count).Where(column => column != export.TimeColumn && IsMostlyEmpty(column))];
    }

    public bool OwnCurrentRow()
    {
        foreach (Channel channel in _channels)
        {
            if (IsFilled(_table[channel.Index]))
                return false;
        }
        foreach (int column in _columns)
        {
            if (IsFilled(_table[column]))
                return true;
        }
        return false;
    }

    private static bool IsFilled(PreviewRow row, int column) => IsFilled(row.Cells.ElementAtOrDefault(column));

    private static bool IsFilled(ReadOnlySpan<char> cell) => cell is [.., >= '0' and <= '9'] || !NumberStyle.IsMissing(cell);
}
