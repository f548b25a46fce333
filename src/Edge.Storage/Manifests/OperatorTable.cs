using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Manifests;

/// <summary>A table whose rows each name an operator, a split and a recording. It collects every fault before refusing the file.</summary>
internal sealed class OperatorTable(TableReader table, TableHeader header, string folder)
{
    private const int MaxProblems = 100;

    private readonly List<string> _problems = [];

    public TableHeader Header => header;

    public int Line => (int)table.Line;

    public string Operator => Accents.Compose(Text("operator"));

    public Split Split => TableHeader.Key(Text("split")) == "test" ? Split.Test : Split.Train;

    public string Path { get; private set; } = "";

    /// <summary><paramref name="parse"/> may give null for a row that is to be passed over.</summary>
    public static List<T> Read<T>(string path, string[] required, string[] optional, Action<string>? warn, Func<OperatorTable, T?> parse)
        where T : class
    {
        using FileStream file = InputFile.Open(path);
        using var reader = new TableReader(file, path);
        var rows = new OperatorTable(reader, TableHeader.Read(reader, required, optional), System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!);
        List<T> parsed = [];
        while (rows._problems.Count < MaxProblems && reader.Read())
        {
            if (parsed.Count == Manifest.MaxRows)
                throw reader.Error(reader.Line, $"the table is over the limit of {Manifest.MaxRows} rows. Split it.");
            if (rows.Begin() && parse(rows) is { } row)
                parsed.Add(row);
        }
        if (reader.GuessedCodePage)
            warn?.Invoke(TextFile.CodePageWarning(path));
        return rows._problems.Count > 0 ? throw new InvalidDataException(string.Join('\n', rows._problems))
            : parsed.Count == 0 ? throw new InvalidDataException($"{path}: the table has a header but no usable rows. Add some.")
            : parsed;
    }

    public string Text(string column) => table[header.IndexOf(column)].ToString();

    /// <summary>Null for a blank cell or a bad one.</summary>
    public double? Number(string column)
    {
        string cell = Text(column);
        if (NumberStyle.IsBlank(cell))
            return null;
        bool isNumber = table.Numbers.TryParse(cell, out double value);
        if (!isNumber || value < 0)
            Report($"{Quoting.Quote(cell)} under {column} {(isNumber ? "is negative. Correct it." : NumberStyle.Objection(cell))}");
        return isNumber && value >= 0 ? value : null;
    }

    public void Report(string problem) => _problems.Add(table.Error(table.Line, problem).Message);

    private bool Begin()
    {
        string split = TableHeader.Key(Text("split"));
        bool known = split is "train" or "test";
        if (split == "split" || (!known && table[0] is ['#', ..]))
            return false;
        if (table.Width > header.Names.Count)
        {
            Report($"the row has {table.Width} cells and the header {header.Names.Count}. Put quotes round a cell that holds a comma.");
            return false;
        }
        if (!known && Text("file").Length == 0)
        {
            Report(ListedFiles.StrayRow(table));
            return false;
        }
        if (!known)
            Report($"the split is {Quoting.Quote(Text("split"))}. Write train or test.");
        if (Operator.Length == 0)
            Report("the operator is empty. Give one on every row.");
        Path = ListedFiles.Find(folder, Text("file")) ?? "";
        if (Path.Length == 0)
            Report(ListedFiles.Objection(folder, Text("file"), "table"));
        return true;
    }
}
