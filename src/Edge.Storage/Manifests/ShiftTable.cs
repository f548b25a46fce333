using Edge.Storage.Recordings.Edf;
using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Manifests;

/// <summary>One recording of a shift, with the events in it, in seconds of its own signal.</summary>
internal sealed record ShiftFile(string Path, List<(double Seconds, long Line)> Events);

/// <summary>A shift to be scored whole. Its files are played in order. The operator and model are null where the table gives none.</summary>
internal sealed record ListedShift(string Name, string? Operator, string? ModelPath, List<ShiftFile> Files);

/// <summary>Reads a table of recordings and event times: <c>file,event_s,operator,shift,model</c>, of which only the first is required.</summary>
internal sealed class ShiftTable
{
    private const string EventColumn = "event_s";

    private readonly TableReader _table;
    private readonly TableHeader _header;
    private readonly string _folder;
    private readonly List<ListedShift> _shifts = [];
    private readonly Action<string>? _warn;

    private ShiftTable(TableReader table, Action<string>? warn)
    {
        _table = table;
        _warn = warn;
        _folder = Path.GetDirectoryName(Path.GetFullPath(table.Name))!;
        _header = TableHeader.Read(table, ["file"], [EventColumn, "operator", "shift", "model"]);
        if (_header.Has("split") && _header.Has("label") && !_header.Has(EventColumn))
            throw new InvalidDataException($"{table.Name}: this is a manifest of labelled stretches, not a table of shifts. Leave out --shifts.");

        // Passing over a misnamed column would quietly score every shift as having no events.
        string[] lookalikes = ["event", "time", "onset", "start", "second", "press"];
        if (!_header.Has(EventColumn) && _header.Find(key => lookalikes.Any(key.Contains)) is >= 0 and int misnamed)
            throw new InvalidDataException(
                $"{table.Name}: the column {Quoting.Quote(_header.Names[misnamed])} is not known. Name it {EventColumn}, and give seconds.");
    }

    /// <summary>Whether the file is a table with a <c>file</c> column, which no recording has.</summary>
    public static bool Recognises(string path)
    {
        using FileStream file = InputFile.Open(path);
        var start = new PeekedStream(file);
        if (TextEncodings.Detect(start.Start) is null || EdfHeader.Matches(start.Start))
            return false;
        using var table = new TableReader(start, path);
        return table.Preview.Any(row => new TableHeader(row.Cells).Has("file", EventColumn));
    }

    /// <exception cref="InvalidDataException">A row is bad. The message names its line.</exception>
    public static IReadOnlyList<ListedShift> Read(string path, Action<string>? warn = null)
    {
        using FileStream file = InputFile.Open(path);
        using var table = new TableReader(file, path);
        var reader = new ShiftTable(table, warn);
        for (int rows = 0; table.Read(); rows++)
        {
            if (rows == Manifest.MaxRows)
                throw table.Error(table.Line, $"the table is over the limit of {Manifest.MaxRows} rows. Split it.");
            reader.AddRow();
        }
        if (table.GuessedCodePage)
            warn?.Invoke(TextFile.CodePageWarning(path));
        return reader._shifts.Count > 0
            ? reader._shifts
            : throw new InvalidDataException($"{path}: the table has a header but no rows. Add a row for each recording.");
    }

    private void AddRow()
    {
        string listed = Cell("file") ?? "";
        string? found = ListedFiles.Find(_folder, listed);
        if (found is null && (_table[0] is ['#', ..] || TableHeader.Key(listed) == "file"))
            return;
        if (_table.Width > _header.Names.Count)
            throw Fault($"the row has {_table.Width} cells and the header {_header.Names.Count}. Put quotes round a cell that holds a comma.");
        string path = found ?? throw Fault(ListedFiles.Objection(_folder, listed, "table"));

        ListedShift shift = ShiftOfRow(path.StartsWith(_folder, StringComparison.Ordinal) ? Path.GetRelativePath(_folder, path) : path);
        ShiftFile? file = shift.Files.Find(known => known.Path == path);
        if (file is null)
        {
            file = new(path, []);
            shift.Files.Add(file);
        }
        if (EventSeconds() is not { } seconds)
            return;
        if (file.Events.Exists(known => known.Seconds == seconds))
            _warn?.Invoke($"{_table.Name}, line {_table.Line}: it repeats an earlier event, which is counted only once.");
        else
            file.Events.Add((seconds, _table.Line));
    }

    private ListedShift ShiftOfRow(string fileName)
    {
        string? model = Cell("model");
        string? modelPath = model is null ? null : ListedFiles.Find(_folder, model) ?? throw Fault(ListedFiles.Objection(_folder, model, "table"));
        var stated = new ListedShift(Cell("shift") ?? fileName, Cell("operator"), modelPath, []);
        StringComparison sameName = Cell("shift") is null ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (_shifts.Find(shift => shift.Name.Equals(stated.Name, sameName)) is not { } known)
        {
            _shifts.Add(stated);
            return stated;
        }
        return (stated.Operator ?? known.Operator) == known.Operator && (stated.ModelPath ?? known.ModelPath) == known.ModelPath
            ? known
            : throw Fault($"the shift {Quoting.Quote(known.Name)} has another operator or model on its first row. Make them alike, or name another shift.");
    }

    private double? EventSeconds()
    {
        if (Cell(EventColumn) is not { } cell || NumberStyle.IsBlank(cell))
            return null;
        if (!_table.Numbers.TryParse(cell, out double seconds))
            throw Fault($"{Quoting.Quote(cell)} under {EventColumn} {NumberStyle.Objection(cell)}");
        return seconds >= 0 ? seconds : throw Fault($"{Quoting.Quote(cell)} under {EventColumn} is negative. Count seconds from the start of the file.");
    }

    private string? Cell(string column) => _table[_header.IndexOf(column)] is { IsEmpty: false } cell ? Accents.Compose(cell.ToString()) : null;

    private InvalidDataException Fault(string problem) => _table.Error(_table.Line, problem);
}
