using System.Text;
using static Edge.Host.Reports.Markup;

namespace Edge.Host.Reports.Debrief;

/// <summary>Lanes that share a time axis. However long the shift, a lane has a fixed number of columns, and no event is too short to show.</summary>
internal sealed class Timeline(long seconds)
{
    private const int Left = 150, Columns = 880, Width = Left + Columns + 25, Gap = 7, StripHeight = 18, Top = 20;

    private static readonly int[] TickSteps = [10, 30, 60, 120, 300, 600, 1200, 1800, 3600, 7200, 21_600, 86_400];

    private readonly List<Markup> _lanes = [];
    private readonly long _seconds = Math.Max(seconds, 1);
    private int _y = Top;

    /// <summary>A swatch of a strip's kind.</summary>
    public static Markup Key(string kind, string label) =>
        Html($"""<span><svg viewBox="0 0 14 {StripHeight}">{Bar(kind, "M0 0h14v1h-14z", 0)}</svg>{label}</span>""");

    /// <summary>Spans by style class. Later kinds are drawn over earlier ones.</summary>
    public void Strip(string name, string[] kinds, IEnumerable<(double From, double To, string? Kind)> spans)
    {
        ILookup<string?, (double From, double To, string? Kind)> byKind = spans.ToLookup(span => span.Kind);
        IEnumerable<Markup> bars = kinds.Select(kind =>
        {
            bool[] filled = new bool[Columns + 1];
            foreach ((double from, double to, _) in byKind[kind])
            {
                int first = Math.Clamp((int)(from * Columns / _seconds), 0, Columns - 1);
                filled.AsSpan(first..Math.Clamp((int)(to * Columns / _seconds), first + 1, Columns)).Fill(true);
            }
            var path = new StringBuilder();
            for (int start = Array.IndexOf(filled, true), end; start >= 0; start = Array.IndexOf(filled, true, end))
            {
                end = Array.IndexOf(filled, false, start);
                path.Append($"M{Left + start} 0H{Left + end}v1H{Left + start}z".AsSpan());
            }
            return Bar(kind, path.ToString(), _y);
        });
        AddLane(name, StripHeight, Join(bars));
    }

    /// <summary>Each column's mean as a line, over its range. The line breaks where there is no value; with none at all there is no lane.</summary>
    public void Trace(string name, int height, IEnumerable<(long Second, double? Value)> values, (double Low, double High)? scale = null)
    {
        (long First, long Last, int X, double Mean, double Least, double Most)[] columns =
        [
            .. values.Where(at => at.Value is { } value && double.IsFinite(value)).GroupBy(at => (int)((at.Second - 0.5) * Columns / _seconds)).Select(column =>
                (column.First().Second, column.Last().Second, Left + column.Key,
                    column.Average(at => at.Value!.Value), column.Min(at => at.Value!.Value), column.Max(at => at.Value!.Value))),
        ];
        if (columns.Length == 0)
            return;
        (double low, double high) = scale ?? (Math.Floor(columns.Min(column => column.Least)), Math.Floor(columns.Max(column => column.Most)) + 1);
        double Y(double value) => _y + height * (1 - Math.Clamp((value - low) / (high - low), 0, 1));
        bool Follows(int i) => i > 0 && (columns[i].First - columns[i - 1].Last == 1 || columns[i].X - columns[i - 1].X == 1);

        string line = string.Concat(columns.Select((column, i) => $"{(Follows(i) ? 'L' : 'M')}{column.X} {Y(column.Mean):0.#}h0"));
        string spread = string.Concat(
            columns.Where(column => column.Most > column.Least).Select(column => $"M{column.X} {Y(column.Least):0.#}V{Y(column.Most):0.#}"));
        AddLane(name, height, Html($"""
            <path class="spread" d="{spread}"/><path class="trace" d="{line}"/>
            <text class="end" x="{Left - 5}" y="{_y + 9}">{high:0.#}</text><text class="end" x="{Left - 5}" y="{_y + height}">{low:0.#}</text>
            """));
    }

    public Markup Draw()
    {
        long step = TickSteps.FirstOrDefault(candidate => _seconds / candidate < 11, (int)(_seconds / 10) + 1);
        IEnumerable<Markup> ticks = Enumerable.Range(0, (int)(_seconds / step) + 1).Select(i =>
        {
            (long x, string time) = (Left + i * step * Columns / _seconds, ReportPage.Elapsed(i * step));
            return Html($"""
                <path class="rule" opacity=".6" d="M{x} {Top - 4}V{_y}"/>
                <text class="middle" x="{x}" y="11">{time}</text><text class="middle" x="{x}" y="{_y + 12}">{time}</text>
                """);
        });
        return Html($"""<div class="wide"><svg viewBox="0 0 {Width} {_y + 16}" role="img" aria-label="The shift against time">{_lanes}{ticks}</svg></div>""");
    }

    // The graver the kind, the taller its bar, so that a strip reads without colour.
    private static Markup Bar(string kind, string unitPath, int y)
    {
        int height = kind switch { "warning" or "inattentive" => StripHeight, "caution" => 14, "advisory" or "attentive" => 10, _ => 5 };
        return Html($"""<path class="{kind}" transform="translate(0 {y + StripHeight - height}) scale(1 {height})" d="{unitPath}"/>""");
    }

    private void AddLane(string name, int height, Markup content)
    {
        _lanes.Add(Html($"""
            <rect class="lane" x="{Left}" y="{_y}" width="{Columns}" height="{height}"/>
            <text class="name" y="{_y + height / 2 + 4}">{name}</text>{content}
            """));
        _y += height + Gap;
    }
}
