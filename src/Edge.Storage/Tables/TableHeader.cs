using Edge.Storage.Text;

namespace Edge.Storage.Tables;

/// <summary>Finds columns by name, whatever their order, case, spacing and punctuation.</summary>
internal sealed class TableHeader(IReadOnlyList<string> names)
{
    private readonly string[] _keys = [.. names.Select(Key)];

    public IReadOnlyList<string> Names => names;

    /// <summary>The letters and digits of a name in lower case: <c>Start (s)</c> and <c>start_s</c> are both <c>starts</c>.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Moves a table past its titles and its header, which is the first row with all the required columns.</summary>
    public static TableHeader Read(TableReader table, string[] required, string[] optional)
    {
        string remedy = $"Start the table with the row {string.Join(',', required.Concat(optional))}.";
        PreviewRow row = table.Preview.MaxBy(row => required.Length - new TableHeader(row.Cells).Lacking(required).Length)
            ?? throw new InvalidDataException($"{table.Name}: the file is empty. {remedy}");
        var header = new TableHeader(row.Cells);
        if (header.Lacking(required) is [_, ..] lacking)
            throw table.Error(row.Line, $"there is no column {Quoting.List(lacking)} among {Quoting.List(row.Cells)}. {remedy}");
        if (required.Concat(optional).FirstOrDefault(name => header._keys.Count(Key(name).Equals) > 1) is { } twice)
            throw table.Error(row.Line, $"two columns are named '{twice}'. Remove or rename one.");
        table.StartAfter(row.Line);
        return header;
    }

    /// <summary>The column of the first of these names that is present, or -1.</summary>
    public int IndexOf(params string[] anyOf) => anyOf.Select(name => Array.IndexOf(_keys, Key(name))).FirstOrDefault(i => i >= 0, -1);

    public bool Has(params string[] anyOf) => IndexOf(anyOf) >= 0;

    /// <summary>The first column whose <see cref="Key"/> passes a test, or -1.</summary>
    public int Find(Predicate<string> test) => Array.FindIndex(_keys, test);

    private string[] Lacking(string[] required) => [.. required.Where(name => !Has(name))];
}
