using System.Globalization;
using System.Text.RegularExpressions;

namespace Edge.Storage.Tables;

/// <summary>
/// Reads the time of day out of a timestamp. The date is passed over, so that no spelling of it (01/02/2024, 1 Feb 2024)
/// can be misread; a caller that follows a clock past midnight unwraps it.
/// </summary>
internal static partial class Timestamps
{
    public const double SecondsPerDay = 86_400;

    /// <param name="cell">Such as <c>2021-08-02T22:43:00.508Z</c>, <c>8/2/21 10:43:00 PM</c>, or a spreadsheet's <c>43:00.5</c>.</param>
    /// <param name="seconds">Since the clock last wrapped, in UTC where the cell has an offset.</param>
    /// <param name="wrapSeconds">A day, or an hour when the cell has only minutes and seconds.</param>
    public static bool TryParseClock(ReadOnlySpan<char> cell, out double seconds, out double wrapSeconds)
    {
        (seconds, wrapSeconds) = (0, SecondsPerDay);
        int colon = cell.IndexOf(':');
        if (colon < 1 || !char.IsAsciiDigit(cell[colon - 1]))
            return false;
        int start = colon > 1 && char.IsAsciiDigit(cell[colon - 2]) ? colon - 2 : colon - 1;
        ReadOnlySpan<char> rest = cell[start..];
        int first = TakeDigits(ref rest);
        if (!TryTakeSixtieths(ref rest, out int second))
            return false;
        bool hasThird = TryTakeSixtieths(ref rest, out int third);
        bool hasFraction = rest is ['.' or ',' or ':', >= '0' and <= '9', ..];
        if (hasFraction)
        {
            rest = rest[1..];
            for (double place = 0.1; rest is [>= '0' and <= '9', ..]; place /= 10, rest = rest[1..])
                seconds += place * (rest[0] - '0');
        }

        if (!hasThird && hasFraction)
        {
            (seconds, wrapSeconds) = (seconds + first * 60 + second, 3600);
            return rest.IsEmpty;
        }
        seconds += first * 3600 + second * 60 + third;
        return rest.IsEmpty || TryApplySuffix(rest, first, ref seconds);
    }

    private static bool TryApplySuffix(ReadOnlySpan<char> suffix, int hour, ref double seconds)
    {
        if (!Suffix().IsMatch(suffix))
            return false;
        suffix = suffix.TrimStart();
        if (suffix is ['a' or 'A' or 'p' or 'P', 'm' or 'M' or '.', ..])
            seconds += ((suffix[0] is 'p' or 'P' ? 12 : 0) - (hour == 12 ? 12 : 0)) * 3600;
        if (suffix.IndexOfAny('+', '-') is >= 0 and int sign)
        {
            ReadOnlySpan<char> offset = suffix[(sign + 1)..];
            int minutes = Number(offset[..2]) * 60 + (offset.Length > 2 ? Number(offset[^2..]) : 0);
            seconds -= (suffix[sign] == '+' ? 60 : -60) * minutes;
        }
        return true;
    }

    private static bool TryTakeSixtieths(ref ReadOnlySpan<char> text, out int value)
    {
        value = 0;
        if (text is not [':', >= '0' and <= '9', ..])
            return false;
        text = text[1..];
        value = TakeDigits(ref text);
        return true;
    }

    private static int TakeDigits(ref ReadOnlySpan<char> text)
    {
        int length = text is [_, >= '0' and <= '9', ..] ? 2 : 1, value = Number(text[..length]);
        text = text[length..];
        return value;
    }

    private static int Number(ReadOnlySpan<char> digits) => int.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\s?([ap]\.?m\.?)?\s?[a-z]{0,4}\s?([-+][0-9]{2}(:?[0-9]{2})?)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Suffix();
}
