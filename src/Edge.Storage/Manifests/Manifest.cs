using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Manifests;

/// <summary>Reads a table of labelled recordings: <c>operator,split,label,file,start_s,end_s</c>.</summary>
public static class Manifest
{
    internal const int MaxRows = 100_000;
    private const int MaxProblems = 100;

    /// <exception cref="InvalidDataException">The message has a line for each fault.</exception>
    public static IReadOnlyList<ManifestRow> Read(string path, Action<string>? warn = null)
    {
        using FileStream file = InputFile.Open(path);
        using var table = new TableReader(file, path);
        var parser = new ManifestRowParser(table, Path.GetDirectoryName(Path.GetFullPath(path))!);
        List<ManifestRow> rows = [];
        while (parser.Problems.Count < MaxProblems && table.Read())
        {
            if (rows.Count == MaxRows)
                throw table.Error(table.Line, $"the manifest is over the limit of {MaxRows} rows. Split it.");
            if (parser.Parse() is { } row)
                rows.Add(row);
        }

        if (table.GuessedCodePage)
            warn?.Invoke(TextFile.CodePageWarning(path));
        if (parser.Problems.Count >= MaxProblems)
            parser.Problems.Add($"{path}: the rows after line {table.Line} were not checked.");
        if (parser.Problems.Count > 0)
            throw new InvalidDataException(string.Join('\n', parser.Problems));
        if (rows.Count == 0)
            throw new InvalidDataException($"{path}: the manifest has a header but no rows. Add a row for each labelled recording.");
        List<string> repeats = DropRepeats(rows);
        foreach (string doubt in repeats.Concat(Overlaps(rows)).Concat(NamesInTwoCases(rows)).Take(MaxProblems))
            warn?.Invoke($"{path}, {doubt}");
        return rows;
    }

    private static double End(ManifestRow row) => row.EndSeconds ?? double.PositiveInfinity;

    // Signal that is listed twice would be held out and trained on at once, and so would make any model look skilled.
    private static List<string> DropRepeats(List<ManifestRow> rows)
    {
        List<string> notes = [];
        HashSet<int> covered = [];
        foreach (var alike in rows.Index().ToArray().GroupBy(entry => (entry.Item.Operator, entry.Item.Path, entry.Item.Split, entry.Item.Inattentive)))
        {
            ManifestRow? furthest = null;
            foreach ((int i, ManifestRow row) in alike.OrderBy(entry => entry.Item.StartSeconds ?? 0))
            {
                if (furthest is not null && End(furthest) > (row.StartSeconds ?? 0))
                {
                    notes.Add($"line {row.Line}: it repeats signal of line {furthest.Line}, which is used only once.");
                    rows[i] = row with { StartSeconds = End(furthest) };
                }
                if (furthest is null || End(row) > End(furthest))
                    furthest = row;
                else
                    covered.Add(row.Line);
            }
        }
        rows.RemoveAll(row => covered.Contains(row.Line));
        return notes;
    }

    private static IEnumerable<string> Overlaps(List<ManifestRow> rows)
    {
        foreach (var stretches in rows.GroupBy(row => (row.Operator, row.Path)))
        {
            Dictionary<(Split Split, bool Inattentive), ManifestRow> furthest = [];
            foreach (ManifestRow row in stretches.OrderBy(row => row.StartSeconds ?? 0))
            {
                foreach (ManifestRow other in furthest.Values.Where(other => End(other) > (row.StartSeconds ?? 0)))
                {
                    string lines = $"lines {Math.Min(row.Line, other.Line)} and {Math.Max(row.Line, other.Line)}";
                    if (other.Split != row.Split)
                        yield return $"{lines}: a train stretch overlaps a test stretch, which flatters the score. Separate their times.";
                    else if (other.Inattentive != row.Inattentive)
                        yield return $"{lines}: the same signal is labelled both attentive and inattentive. Separate their times.";
                }
                if (!furthest.TryGetValue((row.Split, row.Inattentive), out ManifestRow? held) || End(row) > End(held))
                    furthest[(row.Split, row.Inattentive)] = row;
            }
        }
    }

    private static IEnumerable<string> NamesInTwoCases(List<ManifestRow> rows) =>
        from spellings in rows.DistinctBy(row => row.Operator).GroupBy(row => row.Operator, StringComparer.OrdinalIgnoreCase)
        from row in spellings.Skip(1)
        select $"line {row.Line}: {Quoting.Quote(row.Operator)} and {Quoting.Quote(spellings.Key)} count as two operators. "
            + "If they are one, spell them alike.";
}
