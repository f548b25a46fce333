using System.CommandLine;
using Edge.Host.Terminal;
using Edge.Storage.Files;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Reaction;

/// <summary>The options that the reaction and drowsiness commands share.</summary>
internal sealed class EstimateArguments
{
    public Option<string> Operator { get; } = new("--operator") { Required = true, HelpName = "ID", Description = "Whose train rows to learn from." };

    public Option<string> Out { get; } = new("--out") { HelpName = "FILE", Description = "The file to write." };

    public Option<bool> Simulated { get; } = new("--simulated") { Description = "Mark the model as trained on simulated data." };

    public Option<bool> Install { get; } = new("--install") { Description = "Install the model on this box, for its operator." };

    public ConfigArgument Config { get; } = new();

    public Option<bool> Json { get; } = Options.Json();

    public RecordingArguments Recordings { get; } = new();

    public Option[] ForTraining => [Operator, Out, Install, Simulated, Json, Config.Option, .. Recordings.ForReading];

    /// <summary>Checks where a model will go before the work starts, and gives the function that puts it there.</summary>
    public Action<byte[], bool> Destination(ParseResult line, string kind, Predicate<string> isSameKind)
    {
        bool install = line.GetValue(Install);
        string? path = install && line.GetValue(Out) is null ? null : OutPath(line, isSameKind);
        return (file, skilled) =>
        {
            if (path is not null)
            {
                AtomicFile.Write(path, file);
                Notice.Info($"Wrote {path}.");
            }
            if (!skilled)
                Notice.Warning("this model has no demonstrated skill. Its estimate is shown as unproven, and raises no alert.");
            if (!install)
                return;
            using ShiftStore store = Config.OpenStore(line);
            EstimateInstaller.Install(store.Operators, kind, file);
        };
    }

    /// <summary>Checked before the work starts. Only a file of the same kind is ever replaced.</summary>
    public string OutPath(ParseResult line, Predicate<string> isSameKind)
    {
        string path = line.GetValue(Out) ?? throw new InvalidDataException("say where it goes, with --out FILE or, for a model, --install.");
        Refusals.RequireRoomFor(path, "of the same kind", isSameKind);
        return path;
    }
}
