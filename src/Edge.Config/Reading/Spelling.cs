namespace Edge.Config.Reading;

internal static class Spelling
{
    private const int MostSlips = 2;

    /// <summary>The known key most like a mistyped one, or the same key under its proper table.</summary>
    public static string Nearest(string typed, IEnumerable<string> known) =>
        known.MinBy(key => Math.Min(2 * Distance(typed, key), 2 * Distance(LastPart(typed), LastPart(key)) + 3))!;

    /// <summary>The word that was probably meant: one that begins so, or is a slip or two away. Null when none is.</summary>
    public static string? Close(string typed, IReadOnlyList<string> known) =>
        known.Where(word => Distance(typed, word) <= MostSlips).MinBy(word => Distance(typed, word))
        ?? known.FirstOrDefault(word => word.StartsWith(typed, StringComparison.OrdinalIgnoreCase));

    private static string LastPart(string key) => key[(key.LastIndexOf('.') + 1)..];

    // Levenshtein distance, ignoring case.
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a.Take(100))
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int changed = diagonal + (char.ToLowerInvariant(letter) == b[j - 1] ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(changed, Math.Min(row[j], row[j - 1]) + 1));
            }
        }
        return row[^1];
    }
}
