using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Containers;

namespace Edge.Storage.Recordings.Delimited;

/// <summary>The nominal rate of a table and how to read its time column. <see cref="Cadence"/> is null when that column is of no use.</summary>
internal sealed record Timing(double RateHz, double UnitSeconds, Cadence? Cadence)
{
    /// <summary>Slower rows are summaries, not EEG.</summary>
    private const double LeastRateHz = 30;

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
        double? given = export.StatedRateHz is { } stated ? source.StatedRate(stated) : source.Options.RateHz;
        if ((knownUnit ?? GuessUnit(times, given, export, source)) is not { } unit)
            return Untimed(given, export, source, "its time column could be in seconds, in milliseconds or a count of samples");
        var cadence = Delimited.Cadence.Of([.. times.Select(time => time * unit)]);
        if (double.IsNaN(cadence.RateHz))
            return Untimed(given, export, source, export.TimeColumn < 0 ? "it has no time column" : "its timestamps are too few or too coarse");
        if (cadence.RateHz < 0)
            throw source.Error("time runs backwards from row to row. Sort the rows by time, oldest first.");
        if (cadence.RateHz < LeastRateHz && (given is null || (export.StatedRateHz is null && export.UsualRatesHz.Count > 0)))
            throw source.Error($"it has about {Pace(cadence.RateHz)}, which is too slow for raw EEG. {export.SlowRemedy}");

        // A few bursts give only a rough figure.
        double slack = cadence.IsEven ? 0 : 2 * Math.Max(cadence.PauseSeconds, 0.1) * cadence.RateHz / times.Length;
        double rateHz = given ?? Nominal(cadence, slack, export, source);
        bool disputed = Math.Abs(cadence.RateHz / rateHz - 1) > RateTolerance + slack;
        if (disputed)
            source.Warn(Dispute(cadence.RateHz, rateHz));
        return new(rateHz, unit, cadence with { IsEven = cadence.IsEven && !disputed }) { IsDisputed = disputed };
    }

    public static string Dispute(double measuredHz, double rateHz) =>
        $"the timestamps show about {Pace(measuredHz)}, but it is read at {rateHz} Hz. Either samples were lost or that rate is wrong.";

    private static Timing Untimed(double? given, Export export, RecordingSource source, string cause)
    {
        if (given is null && export.UsualRatesHz.Count == 0)
            throw source.Error($"the sample rate is unknown, as {cause}. Give it with --rate.");
        double rateHz = given ?? export.UsualRatesHz[0];
        if (given is null)
            source.Warn($"{cause}, so gaps cannot be seen, and the headset's usual {rateHz} Hz is assumed. Give --rate if that is wrong.");
        return new(rateHz, 1, null);
    }

    private static double? GuessUnit(double[] times, double? given, Export export, RecordingSource source)
    {
        double asSeconds = Delimited.Cadence.Of(times).RateHz;
        if (asSeconds is not (> 0 and < LeastRateHz) && times.Distinct().Take(2).Count() < 2 || asSeconds is < 0 or >= LeastRateHz)
            return 1;
        foreach (double unit in (double[])[1e-3, 1e-6])
        {
            double rateHz = Delimited.Cadence.Of([.. times.Select(time => time * unit)]).RateHz;
            if (given is { } expected && Math.Abs(rateHz / expected - 1) < RateTolerance)
                return unit;
            // Steps of 1, 2, 5 or 10 could as well be a count, or slow rows in seconds; 4 and 3.9 are hardly that.
            if (given is null && rateHz is > 110 and < 950 && Near(CommonRatesHz, rateHz, 0.01) is not (null or 200 or 500))
            {
                source.Warn($"its time column has no unit, and is taken as {(unit == 1e-3 ? "milliseconds" : "microseconds")}.");
                return unit;
            }
        }
        if (given is not null && Math.Abs(asSeconds - 1) < 1e-9 && export.UsualRatesHz.Count == 0)
            return 1 / given;
        return export.UsualRatesHz.Count > 0 || double.IsNaN(asSeconds) ? 1 : null;
    }

    private static double Nominal(Cadence cadence, double slack, Export export, RecordingSource source)
    {
        double measured = cadence.RateHz;
        if (export.UsualRatesHz.Count > 0 && !cadence.IsEven && slack > RateTolerance)
            return Near([export.UsualRatesHz[0]], measured, 0.1 + slack) ?? Near(export.UsualRatesHz, measured, 0.1 + slack) ?? Math.Round(measured);
        double rateHz = Near(export.UsualRatesHz, measured, cadence.IsEven ? 0.015 : 0.1)
            ?? Near(CommonRatesHz, measured, cadence.IsEven ? 0.01 : 0.03)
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
