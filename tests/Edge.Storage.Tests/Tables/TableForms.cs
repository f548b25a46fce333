using System.Text;
using System.Text.RegularExpressions;
using Edge.Storage.Tests.Text;

namespace Edge.Storage.Tests.Tables;

/// <summary>Rewrites a plain comma-separated table as people and spreadsheets do.</summary>
internal static partial class TableForms
{
    private static readonly Dictionary<string, Func<string, string>> Edits = new()
    {
        ["semicolons"] = text => text.Replace(',', ';'),
        ["semicolons and decimal commas"] = text => Cells(text, ";", DecimalComma),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["tabs and decimal commas"] = text => Cells(text, "\t", DecimalComma),
        ["bars"] = text => text.Replace(',', '|'),
        ["quotes"] = text => Cells(text, ",", cell => $"\"{cell}\""),
        ["quoted decimal commas"] = text => Cells(text, ",", cell => $"\"{DecimalComma(cell)}\""),
        ["padding"] = text => Cells(text, ",", cell => $" {cell}\u00A0 "),
        ["padded quotes"] = text => Cells(text, ", ", cell => $"\"{cell} \""),
        ["title rows"] = text => $"Night shift, bay 2\nSaved 01/02/2024 by the 19\" console\nReference,Cz\n\n{text}",
        ["a separator hint"] = text => $"sep=;\n{text.Replace(',', ';')}",
        ["blank rows"] = text => $"\n{text.Replace("\n", "\n\n,,,\n")}",
        ["trailing separators"] = text => text.Replace("\n", ",,\n"),
        ["no last line break"] = text => text.TrimEnd('\n'),
        ["an end-of-file mark"] = text => $"{text}\x1A",
        ["NULs after a power cut"] = text => text + new string('\0', 700),
    };

    public static IEnumerable<string> Names => Edits.Keys.Concat(SavedForms.All.Keys);

    public static byte[] Rewrite(string text, string form) =>
        Edits.TryGetValue(form, out var edit) ? Encoding.UTF8.GetBytes(edit(text)) : SavedForms.All[form](text);

    private static string Cells(string text, string separator, Func<string, string> edit) =>
        string.Concat(text.TrimEnd('\n').Split('\n').Select(line => string.Join(separator, line.Split(',').Select(edit)) + '\n'));

    private static string DecimalComma(string cell) => DecimalPoint().Replace(cell, ",");

    [GeneratedRegex(@"(?<=\d)\.(?=\d+$)")]
    private static partial Regex DecimalPoint();
}
