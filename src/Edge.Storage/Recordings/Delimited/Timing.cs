using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Tables;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>The nominal rate of a table and how to read its time column. <see cref="Stamps"/> is null when that is of no use.</summary>
internal sealed record Timing(double RateHz, double UnitSeconds, Cadence? Stamps)
{
    /// <summary>Slower rows are summaries, not EEG.</summary>
    public const double LeastRateHz = 30;

    /// <summary>How far the timestamps may stray from the rate before the user is told.</summary>
    public const double RateTolerance = 0.05;

    private static readonly double[] CommonRatesHz =
        [50, 60, 64, 100, 120, 125, 128, 160, 200, 220, 240, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 1200, 2000, 2048, 4000, 4096];

    /// <summary>Whether the user has been told that the timestamps and the rate disagree.</summary>
    public bool IsDisputed { get; private init; }

    /// <param name="times">The first rows' times, in the column's own unit.</param>
    /// <param name="knownUnit">That unit in seconds, where the file says.</param>
    /// <param name="export">What the tool and the titles say of the rate.</param>
    /// <param name="source">The user's options, and where to complain.</param>
    public static Timing Decide(double[] times, double? knownUnit, Export export, RecordingSource source)
    {
        double? given = GivenRate(times, knownUnit, export, source);
        if ((knownUnit ?? GuessUnit(times, given, export, source)) is not { } unit)
            return Untimed(given, export, source, "its time column could be in seconds, in milliseconds or a count of samples");
        var cadence = Cadence.Of([.. times.Select(time => time * unit)]);
        if (double.IsNaN(cadence.RateHz))
            return Untimed(given, export, source, export.TimeColumn < 0 ? "it has no time column" : "its times are too few or coarse");
        if (cadence.RateHz < 0)
            throw source.Error("time runs backwards from row to row. Sort the rows by time, oldest first.");
        if (cadence.RateHz < LeastRateHz && (given is null || (export.StatedRateHz is null && export.UsualRatesHz.Count > 0)))
            throw source.Error($"it has about {Pace(cadence.RateHz)}, which is too slow for raw EEG. {export.SlowRemedy}");

        // A few bursts give only a rough figure.
        double slack = cadence.IsEven ? 0 : 0.75 * Math.Max(cadence.PauseSeconds, 0.3) * cadence.RateHz / times.Length;
        double rateHz = given ?? Nominal(cadence, slack, export, source);
        bool disputed = Math.Abs(cadence.RateHz / rateHz - 1) > RateTolerance + slack;
        if (disputed)
            source.Warn(Dispute(cadence.RateHz, rateHz));
        return new(rateHz, unit, cadence with { IsEven = cadence.IsEven && !disputed }) { IsDisputed = disputed };
    }

    public static string Dispute(double measuredHz, double rateHz) =>
        $"the timestamps show about {Pace(measuredHz)}, but it is read at {rateHz} Hz. "
        + "Either samples were lost, or that rate is wrong: then give the right one with --rate.";

    /// <summary>A title line is often left at a recorder's default, so <c>--rate</c> outranks it when the timestamps side with the user.</summary>
    private static double? GivenRate(double[] times, double? knownUnit, Export export, RecordingSource source)
    {
        if (export.StatedRateHz is not { } stated)
            return source.Options.RateHz;
        if (source.Options.RateHz is not { } asked || asked == stated)
            return source.StatedRate(stated);
        double measured = Cadence.Of([.. times.Select(time => time * (knownUnit ?? 1))]).RateHz;
        bool timesAgree = Math.Abs(measured / asked - 1) <= RateTolerance && Math.Abs(measured - asked) < Math.Abs(measured - stated);
        if (!timesAgree)
            return source.StatedRate(stated);
        source.Warn($"the file states {stated:G6} Hz, but its timestamps agree with --rate {asked}, which is used.");
        return asked;
    }

    private static Timing Untimed(double? given, Export export, RecordingSource source, string cause)
    {
        if (given is null && export.UsualRatesHz.Count == 0)
            throw source.Error($"the sample rate is unknown, as {cause}. Give it with --rate.");
        double rateHz = given ?? export.UsualRatesHz[0];
        if (given is null)
            source.Warn($"{cause}, so gaps cannot be seen, and the headset's usual {rateHz} Hz is assumed. Give --rate if that is wrong.");
        else if (export.TimeColumn >= 0)
            source.Warn($"{cause}, so gaps cannot be seen.");
        return new(rateHz, 1, null);
    }

    /// <summary>Seconds, unless that makes no sense and another unit does. Null when it stays in doubt.</summary>
    private static double? GuessUnit(double[] times, double? given, Export export, RecordingSource source)
    {
        double RateIn(double unit) => Cadence.Of([.. times.Select(time => time * unit)]).RateHz;

        double asSeconds = RateIn(1);
        // A spreadsheet turns a date into days since 1900.
        if (asSeconds > SignalLayout.MaxSampleRateHz && times.First(double.IsFinite) is > 36_526 and < 73_051)
            return Timestamps.SecondsPerDay;
        if (asSeconds is < 0 or >= LeastRateHz)
            return 1;
        foreach (var (unit, name) in (ReadOnlySpan<(double, string)>)[(1e-3, "milliseconds"), (1e-6, "microseconds")])
        {
            double rateHz = RateIn(unit);
            if (Math.Abs(rateHz / (given ?? double.NaN) - 1) < RateTolerance)
                return unit;
            // Steps of 1, 2, 5 or 10 could as well be a count, or slow rows in seconds; 4 and 3.9 are hardly that.
            if (given is null && rateHz is > 110 and < 950 && Near(CommonRatesHz, rateHz, 0.01) is not (null or 200 or 500))
            {
                source.Warn($"its time column has no unit, and is taken as {name}.");
                return unit;
            }
        }
        if (export.UsualRatesHz.Count > 0 || double.IsNaN(asSeconds))
            return 1;
        // Steps of 1 count samples, and so still show the gaps.
        return Math.Abs(asSeconds - 1) < 1e-9 ? 1 / given : null;
    }

    private static double Nominal(Cadence cadence, double slack, Export export, RecordingSource source)
    {
        double measured = cadence.RateHz;
        if (export.UsualRatesHz is [var usual, ..])
        {
            // Lost packets lower the measured rate, also where a recorder has since spaced the timestamps evenly.
            // Only an exact other rate shows that the file was resampled.
            double? other = Near(export.UsualRatesHz, measured, 0.02) ?? (cadence.IsEven ? Near(CommonRatesHz, measured, 0.0005) : null);
            return slack > RateTolerance ? usual : other ?? usual;
        }
        double rateHz = Near(CommonRatesHz, measured, cadence.IsEven ? 0.01 : 0.03)
            ?? Near([Math.Round(measured)], measured, cadence.IsEven ? 0.0005 : 1) ?? Math.Round(measured, 2);
        if (rateHz > SignalLayout.MaxSampleRateHz)
            throw source.Error($"its timestamps give {rateHz:G6} Hz, over the limit of {SignalLayout.MaxSampleRateHz} Hz. Give --rate.");
        if (slack > RateTolerance)
            source.Warn($"its timestamps are few and uneven, and give only roughly {rateHz} Hz. Give --rate if that is wrong.");
        return rateHz;
    }

    private static double? Near(IEnumerable<double> rates, double measured, double tolerance) =>
        rates.Where(rate => Math.Abs(measured / rate - 1) <= tolerance).Cast<double?>().MinBy(rate => Math.Abs(measured / rate!.Value - 1));

    private static string Pace(double rateHz) => rateHz switch
    {
        > 0.9 and < 1.1 => "one row a second",
        < 1 => $"one row in {1 / rateHz:0.#} seconds",
        _ => $"{rateHz:0.#} rows a second",
    };
}
