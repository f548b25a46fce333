using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Edge.Config.Reading;

/// <summary>A key with its table in front, such as <c>mqtt.listen</c>. A table's own header has no value.</summary>
internal sealed record TomlEntry(string Key, int Line, ValueSyntax? Value);

/// <summary>Flattens a TOML document, so that tables, dotted keys and inline tables all read the same.</summary>
internal static partial class TomlEntries
{
    private const int LongestQuote = 120;

    public static List<TomlEntry> Parse(string text, List<ConfigProblem> problems)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, sourceName: null, validate: true);
        }
        catch (TomlException)
        {
            problems.Add(new(1, "this file is nested far too deeply to be a config."));
            return [];
        }
        problems.AddRange(document.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error)
            .DistinctBy(message => message.Span.Start.Line)
            .Select(message => new ConfigProblem(message.Span.Start.Line + 1, Explain(message, text))));

        List<TomlEntry> entries = [];
        Add(entries, "", document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string name = NameOf(table.Name);
            if (table is TableArraySyntax)
                problems.Add(new(table.Span.Start.Line + 1, $"[[{name}]] is a list of tables; write [{name}]."));
            entries.Add(new(name, (table.Name?.Span ?? table.Span).Start.Line + 1, null));
            Add(entries, name + ".", table.Items);
        }
        return entries;
    }

    // The parser quotes what it found, which could be a secret. A value may span lines, so the whole file decides.
    private static string Explain(DiagnosticMessage message, string text)
    {
        // For a repeat, the parser would quote the whole of the first table.
        if (Repeat().Match(message.Message) is { Success: true } repeat)
            return $"{repeat.Groups["name"].Value} is given twice, first on line {repeat.Groups["line"].Value}. Keep one, or join the two.";
        string line = text.Split('\n').ElementAtOrDefault(message.Span.Start.Line) ?? "";
        string remedy = line.Contains('\\') ? " Put text with backslashes in single quotes."
            : line.AsSpan().ContainsAny("“”‘’") ? " Use straight quotes, not curly ones."
            : line.Contains('=') && !line.AsSpan().ContainsAny('"', '\'') ? " Text goes in quotes, and numbers use a decimal point."
            : "";
        return (HoldsSecrets().IsMatch(text) ? "this is not valid TOML." : $"this is not valid TOML: {Shortened(message.Message)}.") + remedy;
    }

    private static string Shortened(string message) => message.Length > LongestQuote ? message[..LongestQuote] + ".." : message.TrimEnd('.');

    [GeneratedRegex(@"^The key `(?<name>[^`]{1,80})` is already defined at \((?<line>\d+),")]
    private static partial Regex Repeat();

    [GeneratedRegex("^[^#\n]*(password|secret|accounts|licence)", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex HoldsSecrets();

    private static void Add(List<TomlEntry> entries, string prefix, IEnumerable<KeyValueSyntax?> pairs)
    {
        foreach (KeyValueSyntax? pair in pairs)
        {
            if (pair is not { Key: not null, Value: not null })
                continue;
            if (pair.Value is InlineTableSyntax table)
                Add(entries, $"{prefix}{NameOf(pair.Key)}.", table.Items.Select(item => item.KeyValue));
            else
                entries.Add(new(prefix + NameOf(pair.Key), pair.Key.Span.Start.Line + 1, pair.Value));
        }
    }

    private static string NameOf(KeySyntax? key) =>
        key is null ? "" : string.Join('.', key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(part => part switch
        {
            BareKeySyntax bare => bare.Key?.Text,
            StringValueSyntax quoted => quoted.Value,
            _ => "",
        }));
}
