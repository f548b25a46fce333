namespace Edge.Inference.Labels;

/// <summary>
/// Tells a deliberate change of altitude or heading from wandering. A move is a stretch in one direction. Wandering
/// is promptly undone by an opposite move; a deliberate move is kept, or is too steady or too large to be an accident.
/// </summary>
/// <param name="SlowestRate">Per second. Anything slower is holding.</param>
/// <param name="Smallest">The least change that can be a manoeuvre.</param>
/// <param name="Certain">A change so large that it is one even if undone at once.</param>
internal sealed record Manoeuvres(double SlowestRate, double Smallest, double Certain)
{
    private const int RateReachSeconds = 3, KeptSeconds = 10, SteadySeconds = 25;

    // Half a sine wave, which is what a slow swing looks like, scatters by 4.3% of its height about a straight line.
    private const double SteadyScatterShare = 0.025;

    public static Manoeuvres LevelChanges { get; } = new(SlowestRate: 0.2, Smallest: 5, Certain: double.PositiveInfinity);

    public static Manoeuvres Turns { get; } = new(SlowestRate: 0.7, Smallest: 20, Certain: 60);

    /// <summary>The manoeuvres in a series of one value a second, each up to but not including its end.</summary>
    public IEnumerable<(int Start, int End)> In(double[] values)
    {
        int[] direction = new int[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            double rate = Series.Slope(values.AsSpan(Math.Max(0, i - RateReachSeconds)..Math.Min(values.Length, i + RateReachSeconds + 1)));
            direction[i] = Math.Abs(rate) > SlowestRate ? Math.Sign(rate) : 0;
        }

        Move[] moves = [.. Series.Runs(direction).Where(run => run.Value != 0)
            .Select(run => new Move(run.Start, run.End, values[run.End - 1] - values[run.Start]))];
        return moves.Where((move, index) => Math.Abs(move.Change) >= Smallest
                && (Math.Abs(move.Change) >= Certain || IsSteady(move, values)
                || !(IsUndone(moves, index, -1) || IsUndone(moves, index, 1))))
            .Select(move => (move.Start, move.End));
    }

    private static bool IsSteady(Move move, double[] values)
    {
        ReadOnlySpan<double> path = values.AsSpan(move.Start..move.End);
        return path.Length >= SteadySeconds && Series.Scatter(path, Series.Slope(path)) <= SteadyScatterShare * Math.Abs(move.Change);
    }

    /// <summary>Whether a move of half the size or more goes the other way just after this one, or just before it.</summary>
    private static bool IsUndone(Move[] moves, int index, int side)
    {
        Move move = moves[index];
        for (int i = index + side; i >= 0 && i < moves.Length; i += side)
        {
            if (Math.Max(moves[i].Start - move.End, move.Start - moves[i].End) >= KeptSeconds)
                break;
            if (moves[i].Change / move.Change <= -0.5)
                return true;
        }
        return false;
    }

    private readonly record struct Move(int Start, int End, double Change);
}
