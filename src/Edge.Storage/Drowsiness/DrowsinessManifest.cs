using Edge.Inference.Drowsiness;
using Edge.Storage.Manifests;
using Edge.Storage.Playback;
using Edge.Storage.Tables;
using Edge.Storage.Text;

namespace Edge.Storage.Drowsiness;

/// <summary>A stretch of a recording, and its level under the classes that the manifest was read for.</summary>
public sealed record RatedRow(string Operator, Split Split, int Level, Clip Clip, int Line);

/// <summary>Reads a manifest whose labels may be KSS ratings as well as the two-class words.</summary>
public static class DrowsinessManifest
{
    /// <exception cref="InvalidDataException">The message has a line for each fault.</exception>
    public static IReadOnlyList<RatedRow> Read(string path, int classes, Action<string>? warn = null)
    {
        List<RatedRow> rows = OperatorTable.Read(path, ["operator", "split", "label", "file"], ["start_s", "end_s"], warn, row =>
        {
            var clip = new Clip(row.Path, Time(row, "start", path) ?? 0, Time(row, "end", path) ?? double.PositiveInfinity);
            if (clip.ToSeconds <= clip.FromSeconds)
                row.Report($"the end, {clip.ToSeconds} s, is not after the start, {clip.FromSeconds} s. Correct the times.");
            return new RatedRow(row.Operator, row.Split, Level(row, classes), clip, row.Line);
        });

        // Shared signal would be on both sides of a held-out block, and skill would be flattered.
        foreach (RatedRow[] file in rows.GroupBy(row => (row.Operator, row.Clip.Path)).Select(file => file.OrderBy(row => row.Clip.FromSeconds).ToArray()))
        {
            foreach ((RatedRow first, RatedRow second) in file.Zip(file.Skip(1)).Where(pair => pair.First.Clip.ToSeconds > pair.Second.Clip.FromSeconds))
                throw new InvalidDataException($"{path}, lines {first.Line} and {second.Line}: the stretches overlap. Separate their times.");
        }
        return rows;
    }

    private static int Level(OperatorTable row, int classes)
    {
        string label = row.Text("label"), word = TableHeader.Key(label);
        if (word is "attentive" or "alert" or "inattentive" or "drowsy")
        {
            if (classes != 2)
                row.Report($"the label is {Quoting.Quote(label)}, and five classes need KSS ratings. Write 1 to 9, or use two classes.");
            return word is "attentive" or "alert" ? 0 : 1;
        }
        if (label.ToUpperInvariant().Replace("KSS", "").Trim() is [>= '1' and <= '9' and var digit, .. "" or ".0" or ",0"])
            return Kss.LevelOf(digit - '0', classes);
        row.Report($"the label is {Quoting.Quote(label)}. Write a KSS rating from 1 to 9, or alert or drowsy.");
        return 0;
    }

    // Passing over a misnamed time column would quietly label whole files.
    private static double? Time(OperatorTable row, string edge, string path)
    {
        if (Array.Find([$"{edge}_s", $"{edge}_sec", $"{edge}_seconds", edge], name => row.Header.Has(name)) is { } column)
            return row.Number(column);
        string[] lookalikes = edge == "start" ? ["start", "begin", "onset", "from"] : ["end", "stop", "until", "duration"];
        int misnamed = row.Header.Find(
            key => (edge == "end" && key is "to" or "tos") || lookalikes.Any(word => key.StartsWith(word, StringComparison.Ordinal)));
        return misnamed < 0
            ? null
            : throw new InvalidDataException(
                $"{path}: the column {Quoting.Quote(row.Header.Names[misnamed])} is not known. Name it {edge}_s, and give seconds.");
    }
}
