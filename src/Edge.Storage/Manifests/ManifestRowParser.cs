using System.Text.RegularExpressions;
using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Manifests;

/// <summary>Checks a manifest row by row, and collects what is wrong with it.</summary>
internal sealed partial class ManifestRowParser
{
    private readonly TableReader _table;
    private readonly TableHeader _header;
    private readonly string _folder;
    private readonly int _operator, _split, _label, _file, _start, _end;

    public ManifestRowParser(TableReader table, string folder)
    {
        (_table, _folder) = (table, folder);
        if (table.Preview.Select(row => new TableHeader(row.Cells)).Any(header => header.Has("event_s") && !header.Has("split")))
            throw new InvalidDataException($"{table.Name}: this is a table of shifts and events, not a manifest. Give it to `evaluate --shifts`.");
        _header = TableHeader.Read(table, ["operator", "split", "label", "file"], ["start_s", "end_s"]);
        (_operator, _split) = (_header.IndexOf("operator"), _header.IndexOf("split"));
        (_label, _file) = (_header.IndexOf("label"), _header.IndexOf("file"));
        (_start, _end) = (TimeColumn("start", StartLike()), TimeColumn("end", EndLike()));
    }

    public List<string> Problems { get; } = [];

    /// <returns>Null for a bad row, a comment or a repeat of the header.</returns>
    public ManifestRow? Parse()
    {
        bool isComment = _table[0] is ['#', ..] && Key(_split) is not ("train" or "test");
        if (isComment || (Key(_split) == "split" && Key(_label) == "label"))
            return null;
        if (_table.Width > _header.Names.Count)
        {
            Report($"the row has {_table.Width} cells and the header {_header.Names.Count}. Put quotes round a cell that holds a comma.");
            return null;
        }

        if (_table[_file].IsEmpty && Key(_split) is not ("train" or "test"))
        {
            Report(ListedFiles.StrayRow(_table));
            return null;
        }

        int before = Problems.Count;
        if (_table[_operator].IsEmpty)
            Report("the operator is empty. Give one on every row.");
        bool test = IsSecondOf(_split, "train", "test"), inattentive = IsSecondOf(_label, "attentive", "inattentive");
        string? path = ListedFiles.Find(_folder, _table[_file].ToString());
        if (path is null)
            Report(ListedFiles.Objection(_folder, _table[_file].ToString(), "manifest"));
        double? start = Seconds(_start), end = Seconds(_end);
        if (end <= (start ?? 0))
            Report(FormattableString.Invariant($"the end, {end} s, is not after the start, {start ?? 0} s. Correct the times."));
        return Problems.Count > before
            ? null
            : new(Accents.Compose(_table[_operator].ToString()), test ? Split.Test : Split.Train, inattentive, path!, start, end, (int)_table.Line);
    }

    // Passing over a misnamed time column would quietly label whole files.
    private int TimeColumn(string edge, Regex lookalike)
    {
        int column = _header.IndexOf($"{edge}_s", $"{edge}_sec", $"{edge}_seconds", edge);
        if (column < 0 && _header.Find(lookalike.IsMatch) is >= 0 and int misnamed)
        {
            throw new InvalidDataException(
                $"{_table.Name}: the column {Quoting.Quote(_header.Names[misnamed])} is not known. Name it {edge}_s, and give seconds.");
        }
        return column;
    }

    private bool IsSecondOf(int column, string first, string second)
    {
        string key = Key(column);
        if (key != first && key != second)
            Report($"the {TableHeader.Key(_header.Names[column])} is {Quoting.Quote(_table[column])}. Write {first} or {second}.");
        return key == second;
    }

    private double? Seconds(int column)
    {
        ReadOnlySpan<char> cell = _table[column];
        if (NumberStyle.IsBlank(cell))
            return null;
        bool isNumber = _table.Numbers.TryParse(cell, out double seconds);
        if (isNumber && seconds >= 0)
            return seconds;
        string objection = isNumber ? "is negative. Count seconds from the start of the file." : NumberStyle.Objection(cell);
        Report($"{Quoting.Quote(cell)} under {Quoting.Quote(_header.Names[column])} {objection}");
        return null;
    }

    private string Key(int column) => TableHeader.Key(_table[column].ToString());

    private void Report(string problem) => Problems.Add(_table.Error(_table.Line, problem).Message);

    [GeneratedRegex("^(start|begin|onset|from)")]
    private static partial Regex StartLike();

    [GeneratedRegex("^(end|stop|until|duration|tos?$)")]
    private static partial Regex EndLike();
}
