using Tomlyn.Syntax;

namespace Edge.Config.Reading;

/// <summary>One pass over a config file: hands out its values, and collects the problems and the keys that nobody asked for.</summary>
internal sealed class SettingsReader
{
    private readonly List<TomlEntry> _entries;
    private readonly List<ConfigProblem> _problems = [];
    private readonly HashSet<string> _rejected = [];
    private readonly HashSet<int> _brokenLines;

    public SettingsReader(string text, string baseFolder)
    {
        BaseFolder = baseFolder;
        _entries = TomlEntries.Parse(text, _problems);
        _brokenLines = [.. _problems.Select(problem => problem.Line)];
        _entries.RemoveAll(entry => _brokenLines.Contains(entry.Line));
    }

    public string BaseFolder { get; }

    public List<SettingValue> Values { get; } = [];

    public Section this[string table] => new(this, table);

    public ValueSyntax? Take(string key) => _entries.Find(entry => entry.Key == key && entry.Value is not null)?.Value;

    public void Reject(string key, string problem)
    {
        Complain([key], $"{key} {problem}.");
        _rejected.Add(key);
    }

    /// <summary>Says nothing when one of the keys was rejected already: its default would be blamed in its place.</summary>
    public void Complain(IEnumerable<string> keys, string problem)
    {
        if (!keys.Any(_rejected.Contains))
            _problems.Add(new(keys.Select(key => _entries.Find(entry => entry.Key == key)).FirstOrDefault(entry => entry is not null)?.Line ?? 1, problem));
    }

    public IReadOnlyList<ConfigProblem> Finish()
    {
        string[] keys = [.. Values.Select(value => value.Key)];
        string[] tables = [.. Values.Select(value => value.Table).Where(table => table.Length > 0).Distinct()];
        foreach (TomlEntry entry in _entries.Where(entry => entry.Value is null ? !tables.Contains(entry.Key) : !keys.Contains(entry.Key)))
        {
            _problems.Add(new(entry.Line, entry.Value is null
                ? $"unknown table [{entry.Key}]. Did you mean [{Spelling.Nearest(entry.Key, tables)}]?"
                : $"unknown key {entry.Key}. Did you mean {Spelling.Nearest(entry.Key, keys)}?"));
        }
        return [.. _problems.OrderBy(problem => problem.Line)];
    }
}
