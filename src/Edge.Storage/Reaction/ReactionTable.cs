using Edge.Storage.Manifests;
using Edge.Storage.Tables;

namespace Edge.Storage.Reaction;

/// <summary>An answered cue, at a time in seconds of signal.</summary>
public sealed record ReactionRow(string Operator, Split Split, string Path, double CueSeconds, double Milliseconds, int Line);

/// <summary>Reads a table of cues: <c>operator,split,file,cue_s,reaction_ms</c>. A row with no reaction time is a miss.</summary>
public static class ReactionTable
{
    private const double FastestMs = 20, SlowestMs = 60_000;

    /// <exception cref="InvalidDataException">The message has a line for each fault.</exception>
    public static IReadOnlyList<ReactionRow> Read(string path, Action<string>? warn = null)
    {
        Dictionary<(string, string, double), int> lines = [];
        int misses = 0;
        List<ReactionRow> rows = OperatorTable.Read(path, ["operator", "split", "file", "cue_s", "reaction_ms"], [], warn, row =>
        {
            if (NumberStyle.IsBlank(row.Text("cue_s")))
                row.Report("cue_s is empty. Give the time of the cue, in seconds from the start of the file.");
            (double? cue, double? answer) = (row.Number("cue_s"), row.Number("reaction_ms"));
            if (answer is < FastestMs or > SlowestMs)
                row.Report($"reaction_ms is {answer}. Give milliseconds, from {FastestMs} to {SlowestMs}, or leave it empty for a miss.");
            misses += answer is null ? 1 : 0;
            if (cue is not { } seconds || answer is not { } milliseconds)
                return null;

            // A repeat could land on both sides of a split, and skill would be flattered.
            if (!lines.TryAdd((row.Operator, row.Path, seconds), row.Line))
                row.Report($"this cue is also on line {lines[(row.Operator, row.Path, seconds)]}. Remove one.");
            return new ReactionRow(row.Operator, row.Split, row.Path, seconds, milliseconds, row.Line);
        });
        if (misses > 0)
            warn?.Invoke($"{path}: rows with no reaction time are left out as misses ({misses}).");
        return rows;
    }
}
