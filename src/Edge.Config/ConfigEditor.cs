using Edge.Config.Reading;
using Tomlyn.Syntax;

namespace Edge.Config;

/// <summary>Changes single keys in a config's text, and leaves its comments and layout as they are.</summary>
/// <param name="text">Valid TOML.</param>
internal sealed class ConfigEditor(string text)
{
    public string Text { get; private set; } = text;

    /// <summary><paramref name="key"/> has its table in front, as in <c>station.id</c>.</summary>
    public void Set(string key, string value) => SetToml(key, Section.Quote(value));

    public void Set(string key, int value) => SetToml(key, $"{value}");

    private void SetToml(string key, string value)
    {
        string table = key[..key.IndexOf('.')];
        string pair = $"{key[(table.Length + 1)..]} = {value}";
        string newLine = Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        if (Text.Length > 0 && !Text.EndsWith('\n'))
            Text += newLine;

        List<TomlEntry> entries = TomlEntries.Parse(Text, []);
        if (entries.Find(entry => entry.Key == key)?.Value is { } old)
        {
            Text = Text[..old.Span.Start.Offset] + value + Text[(old.Span.End.Offset + 1)..];
        }
        else if (entries.Find(entry => entry.Key == table) is { } header)
        {
            List<string> lines = [.. Text.Split('\n')];
            lines.Insert(header.Line, pair + newLine.TrimEnd('\n'));
            Text = string.Join('\n', lines);
        }
        else if (entries.Find(entry => entry.Key.StartsWith($"{table}.", StringComparison.Ordinal))?.Value?.Parent is { } sibling)
        {
            // The table is written inline, or as dotted keys, and the new key must be too.
            Text = Text.Insert(sibling.Span.Start.Offset, sibling.Parent is InlineTableItemSyntax ? $"{pair}, " : $"{table}.{pair}{newLine}");
        }
        else
        {
            Text += $"{newLine}[{table}]{newLine}{pair}{newLine}";
        }
    }
}
