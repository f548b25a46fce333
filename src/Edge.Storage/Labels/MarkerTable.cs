using Edge.Inference.Labels;
using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Labels;

/// <summary>Reads task markers: <c>time_s,difficulty</c>, where each row starts a task that lasts until the next.</summary>
public static class MarkerTable
{
    private const int MaxRows = 100_000;

    /// <exception cref="InvalidDataException">The file is missing, or a row is bad.</exception>
    public static IReadOnlyList<TaskMarker> Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        using var table = new TableReader(file, path);
        var header = TableHeader.Read(table, ["time_s", "difficulty"], []);
        (int time, int difficulty) = (header.IndexOf("time_s"), header.IndexOf("difficulty"));
        List<TaskMarker> markers = [];
        while (table.Read())
        {
            // A spreadsheet's #N/A is no comment.
            bool hasLevel = TaskLabeller.TryParseDifficulty(table[difficulty].ToString(), out TaskDifficulty level);
            if ((table[0] is ['#', ..] && !hasLevel && !table.Numbers.TryParse(table[time], out _))
                || TableHeader.Key(table[difficulty].ToString()) == "difficulty")
                continue;
            if (markers.Count == MaxRows)
                throw table.Error(table.Line, $"the table is over the limit of {MaxRows} rows. Split it.");
            if (table.Width > header.Names.Count)
                throw table.Error(
                    table.Line, $"the row has {table.Width} cells and the header {header.Names.Count}. Put quotes round a cell that holds a comma.");
            if (!table.Numbers.TryParse(table[time], out double seconds))
                throw table.Error(table.Line, $"the time {Quoting.Quote(table[time])} {NumberStyle.Objection(table[time])}");
            if (!(seconds >= 0 && double.IsFinite(seconds)))
                throw table.Error(table.Line, $"the time is {Quoting.Quote(table[time])}. Count seconds from the start of the shift.");
            if (!hasLevel)
                throw table.Error(table.Line, $"the difficulty is {Quoting.Quote(table[difficulty])}. Write hard, easy or none.");
            markers.Add(new(seconds, level));
        }
        return markers.Count > 0 ? markers : throw new InvalidDataException($"{path}: the table has a header but no rows. Add a row for each task.");
    }
}
