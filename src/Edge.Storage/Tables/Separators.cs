namespace Edge.Storage.Tables;

/// <summary>Tells which character separates a table's cells.</summary>
internal static class Separators
{
    private const string Candidates = ",\t;|";

    /// <summary>Each line backs its commonest candidate, as strongly as it uses it, so that titles and notes are outvoted.</summary>
    public static char Detect(IEnumerable<string> lines)
    {
        int[] votes = new int[Candidates.Length];
        foreach (string line in lines)
        {
            int[] counts = Count(line.AsSpan().Trim());
            votes[Array.IndexOf(counts, counts.Max())] += counts.Max();
        }
        return Candidates[Array.IndexOf(votes, votes.Max())];
    }

    private static int[] Count(ReadOnlySpan<char> line)
    {
        int[] counts = new int[Candidates.Length];
        bool quoted = false, mayBeDecimalCommas = true, commaInNumber = false;
        for (int i = 0; i < line.Length; i++)
        {
            quoted ^= line[i] == '"';
            int candidate = Candidates.IndexOf(line[i]);
            if (quoted || candidate < 0)
                continue;
            counts[candidate]++;
            bool betweenDigits = i > 0 && i + 1 < line.Length && char.IsAsciiDigit(line[i - 1]) && char.IsAsciiDigit(line[i + 1]);
            if (candidate == 0 && (commaInNumber || !betweenDigits))
                mayBeDecimalCommas = false;
            commaInNumber = candidate == 0;
        }
        if (mayBeDecimalCommas && counts.Sum() > counts[0])
            counts[0] = 0;
        return counts;
    }
}
