using System.CommandLine;
using Edge.Host.Terminal;
using Edge.Storage.Recordings;

namespace Edge.Host.Commands.Reaction;

/// <summary>The options that the reaction and drowsiness commands share.</summary>
internal sealed class EstimateArguments
{
    public Option<string> Operator { get; } = new("--operator") { Required = true, HelpName = "ID", Description = "Whose train rows to learn from." };

    public Option<string> Out { get; } = new("--out") { Required = true, HelpName = "FILE", Description = "The file to write." };

    public Option<bool> Simulated { get; } = new("--simulated") { Description = "Mark the model as trained on simulated data." };

    public Option<bool> Json { get; } = Options.Json();

    public RecordingArguments Recordings { get; } = new();

    public Option[] ForTraining => [Operator, Out, Simulated, Json, .. Recordings.ForReading];

    /// <summary>Puts a place in front of any refusal.</summary>
    public static T At<T>(string place, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidDataException refusal)
        {
            throw new InvalidDataException($"{place}: {refusal.Message}", refusal);
        }
    }

    public static void Announce(string path, bool skilled)
    {
        Notice.Info($"Wrote {path}.");
        if (!skilled)
            Notice.Warning("this model has no demonstrated skill. Its estimate is shown as unproven, and raises no alert.");
    }

    /// <summary>A file is often in several rows, and need only be complained of once.</summary>
    public RecordingOptions Reading(ParseResult line)
    {
        HashSet<string> said = [];
        return Recordings.Read(line, message =>
        {
            if (said.Add(message))
                Notice.Warning(message);
        });
    }

    /// <summary>Checked before the work starts. Only a file of the same kind is ever replaced.</summary>
    public string OutPath(ParseResult line, Predicate<string> isSameKind)
    {
        string path = line.GetRequiredValue(Out);
        string? objection =
            path.Length == 0 || Directory.Exists(path) ? "--out must name a file."
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "its folder does not exist. Create it, or choose another."
            : new FileInfo(path) is { Exists: true, Length: > 0 } && !isSameKind(path) ? "this file holds something else, so it will not be replaced. Choose another --out."
            : null;
        return objection is null ? path : throw new InvalidDataException($"{path}: {objection}");
    }
}
