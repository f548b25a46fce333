using System.Text.RegularExpressions;
using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>Reads the time of each row as a number that keeps rising, past midnight too.</summary>
internal sealed partial class TimeColumn(TableReader table, Export export)
{
    private double _lastClock = double.NaN, _wrapped;

    /// <summary>The seconds in one unit of the column, where its name or its values say.</summary>
    public double? UnitSeconds { get; private set; } = NamedUnit(export);

    /// <summary>A column with one of the usual names. Failing that, the finest of those that have a rarer name and whose values rise.</summary>
    public static int Find(TableHeader header, TableReader table, int headerLine)
    {
        if (header.IndexOf("timestamp", "timestamps") is >= 0 and int exact)
            return exact;
        if (header.Find(UsualName().IsMatch) is >= 0 and int usual)
            return usual;
        return header.Names.Index().Where(name => AnyName().IsMatch(TableHeader.Key(name.Item)))
            .Select(name => (Column: name.Index, Rises: Rises(table, headerLine, name.Index))).Where(candidate => candidate.Rises > 0)
            .OrderByDescending(candidate => candidate.Rises).Select(candidate => candidate.Column).FirstOrDefault(-1);
    }

    /// <param name="time">NaN for an empty cell, and when there is no time column.</param>
    public bool TryRead(out double time)
    {
        ReadOnlySpan<char> cell = table[export.TimeColumn];
        if (Timestamps.TryParseClock(cell, out double clock, out double wrapSeconds))
        {
            // Only a fall of most of the dial is a wrap. A smaller one is the clock being set back.
            if (_lastClock - clock > 0.5 * wrapSeconds)
                _wrapped += wrapSeconds;
            else if (clock - _lastClock > wrapSeconds - 2)
                _wrapped -= wrapSeconds;
            (_lastClock, UnitSeconds, time) = (clock, 1, clock + _wrapped);
            return true;
        }
        if (table.Numbers.TryParse(cell, out time) && Math.Abs(time) < 1e20)
        {
            if (export.MillisecondsColumn >= 0 && table.Numbers.TryParse(table[export.MillisecondsColumn], out double milliseconds))
                time += Math.Clamp(milliseconds, 0, 1000) / 1000;
            UnitSeconds ??= UnixUnit(time);
            return true;
        }
        time = double.NaN;
        return NumberStyle.IsMissing(cell);
    }

    /// <summary>How many more of the first rows' steps go up than down.</summary>
    private static int Rises(TableReader table, int headerLine, int column)
    {
        List<double> times = [];
        foreach (string? cell in table.RowsAfter(headerLine).Select(row => row.Cells.ElementAtOrDefault(column)))
        {
            if (Timestamps.TryParseClock(cell, out double time, out _) || table.Numbers.TryParse(cell, out time))
                times.Add(time);
        }
        return times.Zip(times.Skip(1), (before, after) => Math.Sign(after - before)).Sum();
    }

    private static double? NamedUnit(Export export)
    {
        if (export.TimeColumn < 0)
            return null;
        string name = export.Header.Names[export.TimeColumn];
        string unit = export.Units.ElementAtOrDefault(export.TimeColumn) ?? "";
        if (unit.Length == 0 && !Plural().IsMatch(name))
            unit = AnyName().Match(TableHeader.Key(name)).Groups["unit"].Value;
        return TableHeader.Key(unit) switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
            "us" or "\u00B5s" or "\u03BCs" or "usec" or "micros" or "microseconds" => 1e-6,
            "ns" or "nanoseconds" => 1e-9,
            _ => null,
        };
    }

    // Unix time for the years 2001 to 2096.
    private static double? UnixUnit(double time) => time switch
    {
        >= 1e9 and < 4e9 => 1,
        >= 1e12 and < 4e12 => 1e-3,
        >= 1e15 and < 4e15 => 1e-6,
        >= 1e18 and < 4e18 => 1e-9,
        _ => null,
    };

    private const string Kind = "(unix|epoch|lsl|utc|local|original|sample|elapsed|relative|date)";
    private const string Unit = "(?<unit>s|secs?|[mnu\u00B5\u03BC]s|[mu]sec|millis|micros|(milli|micro|nano)?seconds|second)";

    [GeneratedRegex($"^({Kind}?(time(stamp)?|elapsed|ts?)(in)?{Unit}?(utc|[0-9]+hz)?|{Unit})$", RegexOptions.ExplicitCapture)]
    private static partial Regex UsualName();

    private const string Clock = $"({Kind}|device|host|system|board|server|pc|eeg|rec(ording)?|arrival|received|posix)";
    private const string TimeWord = "(time(stamp)?|elapsed|ts?|(uhr)?zeit(stempel)?|temps|horodatage|tiempo|tempo|tijd|tid|czas|время|时间|時間|시간)";

    [GeneratedRegex($"^({Clock}{{0,3}}{TimeWord}{Clock}?(in)?{Unit}?(utc|[0-9]+hz)?|{Clock}{{0,3}}{Unit}|unix|posix)$", RegexOptions.ExplicitCapture)]
    private static partial Regex AnyName();

    [GeneratedRegex("(time|stamp|t)s$", RegexOptions.IgnoreCase)]
    private static partial Regex Plural();
}
