namespace Edge.Storage.Recordings.Delimited;

/// <summary>What a run of timestamps shows of the pace of its samples.</summary>
/// <param name="RateHz">NaN when the timestamps cannot tell.</param>
/// <param name="IsEven">Whether each sample has its own time. Otherwise they were stamped on arrival, in bursts, or rounded.</param>
/// <param name="PauseSeconds">How long the timestamps usually stand still or jump.</param>
internal readonly record struct Cadence(double RateHz, bool IsEven, double PauseSeconds)
{
    /// <summary>No link buffers for longer, and timestamps are seldom coarser than a second.</summary>
    public const double LongestPauseSeconds = 1.5;

    private const double RoundingSeconds = 0.0011;

    public static Cadence Of(double[] seconds)
    {
        double[] steps = [.. seconds.Zip(seconds.Skip(1), (before, after) => after - before).Where(double.IsFinite).Order()];
        if (steps.Length == 0)
            return new(double.NaN, false, 0);
        double median = steps[steps.Length / 2];
        if (median < 0)
            return new(1 / median, false, 0);

        double longestPause = Math.Max(LongestPauseSeconds, 3 * median), longestEven = LongestEvenStep(median);
        double[] pauses = [.. steps.Where(step => step > 0 && step <= longestPause)];
        double[] hitches = [.. pauses.Where(step => step > longestEven)];
        bool isEven = median > 0
            && steps.Count(step => step > 0 && Math.Abs(step - median) <= Math.Max(0.1 * median, RoundingSeconds)) >= 0.9 * steps.Length
            && (hitches.Length < 3 || hitches.Sum() < 0.5 * pauses.Sum());
        if (isEven)
            return new(Slope(seconds, (_, step) => step > longestEven || step < -median), true, median);

        double pause = MedianByTime(pauses), rateHz = Slope(seconds, (_, step) => Math.Abs(step) > longestPause);
        // Short gaps drag the slope down, so fit again between the ones that the first fit reveals.
        if (rateHz > 0)
        {
            var finder = new GapFinder(rateHz, new Cadence(rateHz, false, pause));
            double refitted = Slope(seconds, (row, step) => finder.LostBefore(seconds, row) != 0 || Math.Abs(step) > longestPause);
            rateHz = refitted > 0 ? refitted : rateHz;
        }
        return new(rateHz, false, pause);
    }

    /// <summary>The longest step between evenly stamped samples that does not mean that one is missing.</summary>
    public static double LongestEvenStep(double periodSeconds) => Math.Max(1.7 * periodSeconds, periodSeconds + RoundingSeconds);

    /// <summary>Rows a second by least squares, pooled over the stretches between breaks. A repeated time counts once.</summary>
    private static double Slope(double[] seconds, Func<int, double, bool> isBreak)
    {
        double rowSquares = 0, products = 0, meanRow = 0, meanTime = 0;
        for (int row = 0, count = 0; row < seconds.Length; row++)
        {
            double step = row == 0 ? double.NaN : seconds[row] - seconds[row - 1];
            if (row > 0 && isBreak(row, step))
                count = 0;
            // A stretch may start part-way through a run of repeats.
            bool startsInRun = count == 0 && step is not (> 0 and <= LongestPauseSeconds)
                && row + 1 < seconds.Length && seconds[row + 1] == seconds[row];
            if (step == 0 || startsInRun || double.IsNaN(seconds[row]))
                continue;
            if (count++ == 0)
                (meanRow, meanTime) = (row, seconds[row]);
            double ahead = row - meanRow;
            meanRow += ahead / count;
            meanTime += (seconds[row] - meanTime) / count;
            rowSquares += ahead * (row - meanRow);
            products += ahead * (seconds[row] - meanTime);
        }
        return products > 0 ? rowSquares / products : double.NaN;
    }

    private static double MedianByTime(double[] ascending)
    {
        double left = ascending.Sum() / 2;
        return ascending.FirstOrDefault(step => (left -= step) <= 0);
    }
}
