using Edge.Storage.Text;
using nietras.SeparatedValues;

namespace Edge.Storage.Tables;

/// <summary>
/// Streams the rows of any delimited text. It works out the encoding, separator and decimal mark, trims and unquotes
/// cells, and passes over blank rows. The caller finds its header in <see cref="Preview"/>, then calls <see cref="StartAfter"/>.
/// </summary>
internal sealed class TableReader : IDisposable
{
    public const int MaxRowChars = 1 << 20, MaxColumns = 16_384, MaxBlankRows = 2_000_000;
    private const int PreviewRows = 200;

    private readonly PlainTextReader _text;
    private readonly RowLimit _limited;
    private readonly SepReaderOptions _options;
    private SepReader? _rows;
    private long _lastLineOfRow;

    /// <summary>The stream stays the caller's to dispose.</summary>
    public TableReader(Stream stream, string name)
    {
        Name = name;
        _text = new PlainTextReader(stream, name);
        _limited = new RowLimit(this);
        string[] lines = _text.Buffered.ToString().Split('\n');
        if (_text.HasMoreThanBuffered && lines.Length == 1)
            throw Error(1, $"the line is over the limit of {PlainTextReader.BlockChars} characters for a header. Is it the right file?");
        var filled = lines.SkipLast(_text.HasMoreThanBuffered ? 1 : 0).Select((text, i) => (Text: text, Line: i + 1))
            .Where(line => line.Text.AsSpan().ContainsAnyExcept(" \t,;")).Take(PreviewRows).ToList();

        char separator = Separators.Detect(filled.Select(line => line.Text));
        _options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        Preview = [.. filled.Select(line => new PreviewRow(line.Line, line.Text, Split(line.Text, line.Line)))];
        Numbers = new NumberStyle([.. Preview.SelectMany(row => row.Cells)], separator);
    }

    public string Name { get; }

    /// <summary>The first lines that are not blank.</summary>
    public IReadOnlyList<PreviewRow> Preview { get; }

    public NumberStyle Numbers { get; }

    public bool GuessedCodePage => _text.GuessedCodePage;

    /// <summary>The line on which the current row starts, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>The cells in the current row, not counting empty ones at its end.</summary>
    public int Width { get; private set; }

    /// <summary>The cells in the current row, empty or not.</summary>
    public int PaddedWidth { get; private set; }

    public bool IsLastRow => _text.IsLastLine(_lastLineOfRow);

    public bool LacksLineBreak => _text.StopsIn(_lastLineOfRow);

    /// <summary>A cell of the current row, valid until the next. A column that is not there is empty.</summary>
    public ReadOnlySpan<char> this[int column] => (uint)column < (uint)PaddedWidth ? Clean(_rows!.Current[column].Span) : default;

    public IEnumerable<PreviewRow> RowsAfter(int line) => Preview.Where(row => row.Line > line);

    /// <summary>Passes over the titles and header, up to and including a line of <see cref="Preview"/>.</summary>
    public void StartAfter(int line)
    {
        Span<char> one = stackalloc char[1];
        while (_lastLineOfRow < line && _text.Read(one) > 0)
            _lastLineOfRow += one[0] == '\n' ? 1 : 0;
        _rows = _options.From(_limited);
    }

    public bool Read()
    {
        for (int blank = 0; blank <= MaxBlankRows; blank++)
        {
            _limited.Restart();
            if (!_rows!.MoveNext())
                return false;
            SepReader.Row row = _rows.Current;
            Line = _lastLineOfRow + 1;
            int breaks = row.Span.Count('\n');
            _lastLineOfRow = Line + breaks;
            Width = PaddedWidth = CheckedWidth(row, Line);
            if (breaks > 0)
                CheckQuotes(row);
            while (Width > 0 && this[Width - 1].IsEmpty)
                Width--;
            if (Width > 0)
                return true;
        }
        throw Error(Line, $"over {MaxBlankRows} rows on end are blank. Delete them.");
    }

    /// <summary>Whether a cell is a number or a time, rather than a word.</summary>
    public bool IsValue(ReadOnlySpan<char> cell) => Numbers.TryParse(cell, out _) || Timestamps.TryParseClock(cell, out _, out _);

    public InvalidDataException Error(long line, string problem) => new($"{Name}, line {line}: {problem}");

    public void Dispose()
    {
        _rows?.Dispose();
        _limited.Dispose();
        _text.Dispose();
    }

    private string[] Split(string text, int line)
    {
        using SepReader reader = _options.FromText(text);
        string[] cells = new string[reader.MoveNext() ? CheckedWidth(reader.Current, line) : 0];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = Clean(reader.Current[i].Span).ToString();
        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }

    private int CheckedWidth(SepReader.Row row, long line) => row.ColCount <= MaxColumns
        ? row.ColCount
        : throw Error(line, $"the row is over the limit of {MaxColumns} columns. Put each sample or entry on a row of its own.");

    // A stray quote would otherwise swallow the rows that follow it.
    private void CheckQuotes(SepReader.Row row)
    {
        for (int i = 0; i < row.ColCount; i++)
        {
            ReadOnlySpan<char> cell = row[i].Span;
            if (cell.Contains('\n') && (cell.Trim(' ') is not ['"', .. var inner, '"'] || inner.Count('"') != 2 * inner.Count("\"\"")))
                throw Error(Line, "a quote (\") is not closed. Close it or remove it.");
        }
    }

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        if (cell is [> '"' and <= '~', .., > '"' and <= '~'])
            return cell;
        cell = cell.Trim().Trim("\0\x1A\uFEFF\u200B");
        if (cell is not ['"', .. var inner, '"'])
            return cell;
        return inner.Contains('"') ? inner.Trim().ToString().Replace("\"\"", "\"") : inner.Trim();
    }

    /// <summary>Stops the parser from buffering a row without end.</summary>
    private sealed class RowLimit(TableReader table) : TextReader
    {
        private int _chars;

        public void Restart() => _chars = 0;

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            if (_chars > MaxRowChars)
                throw table.Error(table._lastLineOfRow + 1, $"the row is over the limit of {MaxRowChars} characters. Is a quote unclosed?");
            int count = table._text.Read(buffer);
            _chars += count;
            return count;
        }
    }
}

/// <summary>A line near the start of a table, as written and as cells.</summary>
internal sealed record PreviewRow(int Line, string Text, string[] Cells);
