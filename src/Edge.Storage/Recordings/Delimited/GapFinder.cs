namespace Edge.Storage.Recordings.Delimited;

/// <summary>
/// Tells lost signal from late signal. A row's lag is its timestamp less its place in the count. After a stall the backlog
/// arrives and the least lag is what it was; after a loss it stays higher, by the time lost.
/// </summary>
internal sealed class GapFinder(double rateHz, Cadence cadence)
{
    /// <summary>How many rows it may look at on either side.</summary>
    public const int Reach = 4096;

    /// <summary>With uneven timestamps, a shorter loss cannot be told from jitter.</summary>
    private const double JitterSeconds = 0.25;

    private const double WindowSeconds = 2;

    private readonly double _period = 1 / rateHz;
    private readonly double _tolerance = cadence.IsEven
        ? Cadence.LongestEvenStep(1 / rateHz) - 1 / rateHz
        : Math.Max(JitterSeconds, 1.25 * cadence.PauseSeconds);
    private int _rowsSinceLoss;

    /// <summary>Call it for each row but the first, in order.</summary>
    /// <returns>The seconds lost just before the row: 0 for none, negative when the clock went back.</returns>
    public double LostBefore(ReadOnlySpan<double> seconds, int row)
    {
        _rowsSinceLoss = Math.Min(_rowsSinceLoss + 1, Reach);
        double jump = seconds[row] - seconds[row - 1] - _period;
        if (!(jump > _tolerance || jump < -Cadence.LongestPauseSeconds))
            return 0;

        int behind = Math.Min(Math.Min(_rowsSinceLoss, row), Rows(WindowSeconds));
        int ahead = Math.Min(seconds.Length - row, Rows(WindowSeconds + 2 * Math.Max(jump, 0)));
        double rise = LeastLag(seconds, row, ahead) - LeastLag(seconds, row - behind, behind);
        double lost = jump < 0 ? (rise < -Cadence.LongestPauseSeconds ? jump : 0)
            : cadence.IsEven ? (rise > jump / 2 ? jump : 0)
            : rise > _tolerance ? rise : 0;
        if (lost != 0)
            _rowsSinceLoss = 0;
        return lost;
    }

    private int Rows(double seconds) => (int)Math.Clamp(seconds * rateHz, 1, Reach);

    private double LeastLag(ReadOnlySpan<double> seconds, int first, int count)
    {
        double least = double.PositiveInfinity;
        for (int row = first; row < first + count; row++)
        {
            if (seconds[row] - row * _period is var lag && lag < least)
                least = lag;
        }
        return least;
    }
}
