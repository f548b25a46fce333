using System.Numerics;
using System.Text;
using Edge.Network.Display;
using static Edge.Host.Reports.Markup;

namespace Edge.Host.Reports.Evaluation;

/// <summary>Values at electrodes, spread by inverse distance. Scalp far from any electrode stays blank, since nothing was measured there.</summary>
internal sealed class ScalpMap(double low, double high, bool diverging)
{
    private const int Levels = 11, HeadCells = 32;
    private const float HeadRadius = 1.25f, Reach = 0.5f, CellsPerUnit = HeadCells / HeadRadius;

    private static readonly Vector3 Blue = new(33, 86, 150), Pale = new(238, 238, 234), Brown = new(150, 75, 15);

    public Markup Draw(string caption, IReadOnlyDictionary<string, double> values)
    {
        (string Name, Vector2 Place, double Value)[] placed =
            [.. values.Where(at => Scalp.Places.ContainsKey(at.Key)).Select(at => (at.Key, Scalp.Places[at.Key], at.Value))];
        StringBuilder[] paths = [.. Enumerable.Range(0, Levels).Select(_ => new StringBuilder())];
        for (int y = -HeadCells; y < HeadCells; y++)
        {
            int? level = null;
            for (int x = -HeadCells, start = x; x <= HeadCells; x++)
            {
                int? next = LevelAt(new Vector2(x + 0.5f, y + 0.5f) / CellsPerUnit, placed);
                if (next == level)
                    continue;
                if (level is { } ended)
                    paths[ended].Append($"M{start} {y}H{x}v1H{start}z".AsSpan());
                (level, start) = (next, x);
            }
        }
        return Html($"""
            <div><svg viewBox="-35 -37 70 72" role="img" aria-label="{caption}">
            <g shape-rendering="crispEdges">{paths.Select((path, level) => path.Length == 0 ? None : Html($"""<path fill="{Colour(level)}" d="{path}"/>"""))}</g>
            <circle class="head" r="{HeadCells}"/><path class="head" d="M-4-31.8L0-36 4-31.8"/>
            {placed.Select(at => Html($"""
                <circle class="electrode" r="1.1" cx="{at.Place.X * CellsPerUnit:0.#}" cy="{at.Place.Y * CellsPerUnit:0.#}"><title>{at.Name}: {at.Value:0.0} dB</title></circle>
                """))}
            </svg>{caption}</div>
            """);
    }

    public Markup Legend() => Html($"""
        <p class="legend">{low:0.#} dB <svg viewBox="0 0 {Levels} 1" preserveAspectRatio="none" style="width: 12rem; margin: 2px 0" shape-rendering="crispEdges">
        {Enumerable.Range(0, Levels).Select(level => Html($"""<rect x="{level}" width="1" height="1" fill="{Colour(level)}"/>"""))}</svg> {high:0.#} dB</p>
        """);

    private int? LevelAt(Vector2 point, (string Name, Vector2 Place, double Value)[] placed)
    {
        if (point.Length() > HeadRadius || !placed.Any(at => Vector2.Distance(at.Place, point) < Reach))
            return null;
        double Weight(Vector2 place) => 1 / Math.Pow(Vector2.DistanceSquared(place, point) + 1e-4, 1.5);
        double value = placed.Sum(at => at.Value * Weight(at.Place)) / placed.Sum(at => Weight(at.Place));
        return Math.Clamp((int)(Levels * (value - low) / (high - low)), 0, Levels - 1);
    }

    private string Colour(int level)
    {
        float share = level / (Levels - 1f);
        Vector3 rgb = !diverging ? Vector3.Lerp(Pale, Blue, share) : Vector3.Lerp(Pale, share < 0.5f ? Blue : Brown, Math.Abs(2 * share - 1));
        return $"#{(int)rgb.X:x2}{(int)rgb.Y:x2}{(int)rgb.Z:x2}";
    }
}
