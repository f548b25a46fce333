using System.Globalization;
using System.Text.RegularExpressions;

namespace Edge.Storage.Tables;

/// <summary>How one table writes numbers. What 1,234 means is settled by the cells that leave no doubt.</summary>
internal sealed partial class NumberStyle
{
    private const int MaxChars = 64;

    private enum Role { Unknown, Fraction, Thousands }

    private readonly Role _dot, _comma;

    public NumberStyle(IReadOnlyList<string> cells, char separator)
    {
        foreach (string cell in cells.Where(cell => !InDoubt().IsMatch(cell) && TryParse(cell, out _)))
        {
            int dot = cell.LastIndexOf('.'), comma = cell.LastIndexOf(',');
            if (dot > comma)
                (_dot, _comma) = (Role.Fraction, comma >= 0 && _comma == Role.Unknown ? Role.Thousands : _comma);
            else if (comma > dot)
                (_comma, _dot) = (Role.Fraction, dot >= 0 && _dot == Role.Unknown ? Role.Thousands : _dot);
        }
        if (_dot != Role.Unknown || _comma != Role.Unknown)
            return;
        if ((MarkSharedWithTimes(cells) ?? (separator == ';' ? ',' : '.')) == ',')
            _comma = Role.Fraction;
        else
            _dot = Role.Fraction;
    }

    /// <summary>Whether a cell was left blank, as people, R and NumPy spell that.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) => cell is "" or "-" or "NA" or "NaN" or "nan";

    /// <summary>Whether a cell is blank, or says that a measurement failed.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) => IsBlank(cell) || Missing().IsMatch(cell);

    /// <summary>Why <see cref="TryParse"/> refused a cell, and what to do about it.</summary>
    public static string Objection(ReadOnlySpan<char> cell) => InDoubt().IsMatch(cell)
        ? "could hold a decimal mark or a thousands separator. Write all numbers with the same decimal mark and no grouping."
        : "is not a number. Correct the cell.";

    /// <summary>Reads a finite number.</summary>
    public bool TryParse(ReadOnlySpan<char> cell, out double value)
    {
        if (_dot == Role.Fraction && TryParseInvariant(cell, out value))
            return true;
        value = double.NaN;
        if (cell.Length > MaxChars)
            return false;

        int last = cell.LastIndexOfAny('.', ',');
        char fractionMark = last < 0 ? '.' : cell[last];
        Role role = fractionMark == '.' ? _dot : _comma;
        if (role != Role.Fraction && InDoubt().IsMatch(cell))
        {
            if (role == Role.Unknown)
                return false;
            fractionMark = fractionMark == '.' ? ',' : '.';
        }

        Span<char> plain = stackalloc char[MaxChars];
        int length = 0;
        foreach (char c in cell)
        {
            if (c == fractionMark || c is not ('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\''))
                plain[length++] = c == fractionMark ? '.' : c == '\u2212' ? '-' : c;
        }
        return (length == cell.Length || Grouped().IsMatch(cell)) && TryParseInvariant(plain[..length], out value);
    }

    /// <summary>The mark in times such as 22:13:20.003, when the doubtful numbers all use it too.</summary>
    private static char? MarkSharedWithTimes(IReadOnlyList<string> cells)
    {
        char[] ofTimes =
            [.. cells.Select(cell => FractionOfSecond().Match(cell)).Where(time => time.Success).Select(time => time.Groups[1].Value[0]).Distinct()];
        return ofTimes is [char mark] && cells.Any(cell => InDoubt().IsMatch(cell)) && cells.All(cell => !InDoubt().IsMatch(cell) || cell.Contains(mark))
            ? mark
            : null;
    }

    [GeneratedRegex("[0-9]:[0-9]{2}([.,])[0-9]")]
    private static partial Regex FractionOfSecond();

    private static bool TryParseInvariant(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex InDoubt();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}([., \u00A0\u202F'])[0-9]{3}(\1[0-9]{3})*([.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^([-+]?(nan|inf|infinity|\u221E)|na|#?n/a|null|none)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}
