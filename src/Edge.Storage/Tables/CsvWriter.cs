using System.Globalization;

namespace Edge.Storage.Tables;

/// <summary>Writes RFC 4180 rows in which text stays text in a spreadsheet, and numbers never depend on the locale.</summary>
public sealed class CsvWriter(TextWriter output)
{
    public void Row(params IEnumerable<object?> cells)
    {
        output.Write(string.Join(',', cells.Select(Cell)));
        output.Write("\r\n");
    }

    private static string Cell(object? value) => value switch
    {
        null or float.NaN or double.NaN => "",
        bool flag => flag ? "1" : "0",
        string text => Text(text),
        DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    // A spreadsheet runs a cell that starts with one of these as a formula; the apostrophe makes it text. Quoting
    // semicolons and tabs keeps the cell whole where those are the separator.
    private static string Text(string text)
    {
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;
        return text.Any(c => c is ',' or '"' or ';' or '\t' or '\r' or '\n') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
