using System.Numerics;

namespace Edge.Network.Display;

/// <summary>Where 10-10 electrodes are drawn on a head seen from above: nose at -Y, and the Fpz-T7-Oz ring at radius 1.</summary>
internal static class Scalp
{
    private const float BelowRing = 1.25f;

    // From front to back. The ring and the places below it have names of their own in the middle rows.
    private static readonly (string Inner, string Outer)[] Rows =
        [("Fp", "Fp"), ("AF", "AF"), ("F", "F"), ("FC", "FT"), ("C", "T"), ("CP", "TP"), ("P", "P"), ("PO", "PO"), ("O", "O")];

    private static readonly (string Alias, string Name)[] Aliases =
        [("T3", "T7"), ("T4", "T8"), ("T5", "P7"), ("T6", "P8"), ("A1", "T9"), ("A2", "T10"), ("M1", "TP9"), ("M2", "TP10")];

    public static IReadOnlyDictionary<string, Vector2> Places { get; } = Lay();

    private static Dictionary<string, Vector2> Lay()
    {
        Dictionary<string, Vector2> places = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int row, (string inner, string outer)) in Rows.Index())
        {
            (float sin, float cos) = float.SinCosPi((row + 1) / 10f);
            var middle = new Vector2(0, row / 4f - 1);
            bool pole = row == 0 || row == Rows.Length - 1;
            places[$"{inner}z"] = middle;
            for (int number = 1; number <= (pole ? 2 : 10); number++)
            {
                var ring = new Vector2(number % 2 == 1 ? -sin : sin, -cos);
                int step = pole ? 4 : (number + 1) / 2;
                places[$"{(step < 4 ? inner : outer)}{number}"] = step > 4 ? ring * BelowRing : Vector2.Lerp(middle, ring, step / 4f);
            }
        }
        foreach ((string alias, string name) in Aliases)
            places[alias] = places[name];
        return places;
    }
}
