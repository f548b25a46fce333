using Edge.Dsp.Spectra;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Network.History.Messages;
using Edge.Storage.Shifts;
using Moment = Edge.Host.Reports.Debrief.Moment;

namespace Edge.Host.History;

/// <summary>Part of a shift as the history page draws it: a bounded number of columns, in which no call is too short to show.</summary>
internal static class ShiftChart
{
    private const int MostColumns = 480;

    /// <summary>The bands are slow to read, and say something only close up.</summary>
    private const int BandsUpToSeconds = 1800;

    /// <summary>The letters of <c>strip.js</c>. A column takes the last that any of its seconds has.</summary>
    private const string ByGravity = ".ugdacw";

    public static ChartView Of(ShiftStore store, Shift shift, long from, long to)
    {
        from = Math.Clamp(from, 0, Math.Max(0, shift.Seconds - 1));
        to = Math.Clamp(to, from + 1, Math.Max(from + 1, shift.Seconds));
        long span = to - from;
        int count = (int)Math.Min(span, MostColumns);
        Moment[] moments = Moment.Read(store, shift, withBands: span <= BandsUpToSeconds, from + 1, to);
        ILookup<long, Moment> byColumn = moments.ToLookup(moment => (moment.Second - from - 1) * count / span);
        Moment[][] columns = [.. Enumerable.Range(0, count).Select(column => byColumn[column].ToArray())];

        List<LaneView> lanes = [];
        void Lane(string name, Func<Moment, double?> value, (double Low, double High)? scale = null)
        {
            double?[] means = [.. columns.Select(column => Rounded(column.Average(value)))];
            if (means.Min() is not { } least || means.Max() is not { } most)
                return;
            (double low, double high) = scale ?? (Math.Floor(least), Math.Floor(most) + 1);
            lanes.Add(new(name, low, high, means));
        }

        Lane("Chance of inattention (%)", moment => 100 * moment.Verdict.Probability, (0, 100));
        Lane("Fatigue (%)", moment => 100 * moment.Fatigue?.Score, (0, 100));
        foreach ((int index, Band band) in Bands.Classic.ToArray().Index().Where(classic => classic.Item is Band.Theta or Band.Alpha))
            Lane($"{band} (µV)", moment => moment.Microvolts.Count > 0 ? moment.Microvolts[index] : null);
        (string vertical, Func<Moment, double?> metres) = Moment.VerticalOf(moments);
        Lane(vertical, metres);
        Lane("Speed (m/s)", moment => moment.Flight.SpeedMetresPerSecond);
        Lane("Right of route (m)", moment => moment.Flight.DeviationMetres);
        return new(from, to, string.Concat(columns.Select(CellOf)), lanes);
    }

    private static double? Rounded(double? value) => value is { } known && double.IsFinite(known) ? Math.Round(known, 1) : null;

    private static char CellOf(Moment[] column) => column.Select(LetterOf).Append(ByGravity[0]).MaxBy(letter => ByGravity.IndexOf(letter));

    private static char LetterOf(Moment moment) => moment switch
    {
        { Alert: AlertLevel.Warning } => 'w',
        { Alert: AlertLevel.Caution } => 'c',
        { Alert: AlertLevel.Advisory } => 'a',
        { IsJudged: true, IsSuspect: true } => 'd',
        { IsJudged: true, Verdict.State: AttentionState.Attentive } => 'g',
        _ => 'u',
    };
}
