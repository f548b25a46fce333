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
        var height = new Lane("Above home (m)", count, moment => moment.Flight.HeightMetres);
        var altitude = new Lane("Altitude (m)", count, moment => moment.Flight.AltitudeMetres);
        Lane[] lanes =
        [
            new("Chance of inattention (%)", count, moment => 100 * moment.Verdict.Probability, (0, 100)),
            new("Fatigue (%)", count, moment => 100 * moment.Fatigue?.Score, (0, 100)),
            LaneOf(Band.Theta, count),
            LaneOf(Band.Alpha, count),
            height,
            altitude,
            new("Speed (m/s)", count, moment => moment.Flight.SpeedMetresPerSecond),
            new("Right of route (m)", count, moment => moment.Flight.DeviationMetres),
        ];

        char[] cells = [.. Enumerable.Repeat(ByGravity[0], count)];
        foreach (Moment moment in Moment.Read(store, shift, withBands: span <= BandsUpToSeconds, from + 1, to))
        {
            int column = (int)((moment.Second - from - 1) * count / span);
            char letter = LetterOf(moment);
            if (ByGravity.IndexOf(letter) > ByGravity.IndexOf(cells[column]))
                cells[column] = letter;
            foreach (Lane lane in lanes)
                lane.Add(column, moment);
        }

        // Height above home takes the place of altitude where the link gave any.
        IEnumerable<Lane> shown = lanes.Where(lane => lane.HasValues && (lane != altitude || !height.HasValues));
        return new(from, to, new string(cells), [.. shown.Select(lane => lane.ToView())]);
    }

    private static Lane LaneOf(Band band, int columns)
    {
        int index = Array.IndexOf(Bands.Classic.ToArray(), band);
        return new($"{band} (µV)", columns, moment => moment.Microvolts.Count > 0 ? moment.Microvolts[index] : null);
    }

    private static char LetterOf(Moment moment) => moment switch
    {
        { Alert: AlertLevel.Warning } => 'w',
        { Alert: AlertLevel.Caution } => 'c',
        { Alert: AlertLevel.Advisory } => 'a',
        { IsJudged: true, IsSuspect: true } => 'd',
        { IsJudged: true, Verdict.State: AttentionState.Attentive } => 'g',
        _ => 'u',
    };

    /// <summary>The mean of one value in each column. Without a scale it takes the range of those means.</summary>
    private sealed class Lane(string name, int columns, Func<Moment, double?> valueOf, (double Low, double High)? scale = null)
    {
        private readonly double[] _sums = new double[columns];
        private readonly int[] _counts = new int[columns];

        public bool HasValues => _counts.Any(count => count > 0);

        public void Add(int column, Moment moment)
        {
            if (valueOf(moment) is not { } value || !double.IsFinite(value))
                return;
            _sums[column] += value;
            _counts[column]++;
        }

        public LaneView ToView()
        {
            double?[] means = [.. _sums.Zip(_counts, (sum, count) => count == 0 ? (double?)null : Math.Round(sum / count, 1))];
            (double low, double high) = scale ?? (Math.Floor(means.Min() ?? 0), Math.Floor(means.Max() ?? 0) + 1);
            return new(name, low, high, means);
        }
    }
}
