using System.CommandLine;
using Edge.Config;
using Edge.Host.Terminal;
using Edge.Storage.Shifts;
using Edge.Storage.Text;

namespace Edge.Host.Commands;

/// <summary>Finds and reads the station's config: <c>--config</c>, else the environment, else the installed file, else the defaults.</summary>
internal sealed class ConfigArgument
{
    public const string InstalledPath = Installation.ConfigPath;

    private const string Variable = "ATTENTION_EDGE_CONFIG";

    public Option<string?> Option { get; } = new("--config")
    {
        HelpName = "FILE",
        Recursive = true,
        Description = $"The station's config. Without it: ${Variable}, then {InstalledPath}, then the defaults.",
    };

    /// <summary>Null when the defaults apply.</summary>
    public string? PathOf(ParseResult line) =>
        line.GetValue(Option)
        ?? (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? named : Path.Exists(InstalledPath) ? InstalledPath : null);

    public Settings Read(ParseResult line) => PathOf(line) is { } path ? Load(path) : Settings.Parse("", "defaults", Environment.CurrentDirectory);

    public ShiftStore OpenStore(ParseResult line) => new(Read(line).Station.DataFolder);

    /// <summary>A path of <c>-</c> is standard input.</summary>
    public static Settings Load(string path) => path == "-"
        ? Settings.Parse(TextFile.ReadAll(Console.OpenStandardInput(), "standard input", Notice.Warning), "standard input", Environment.CurrentDirectory)
        : Settings.Parse(ReadText(path), path, Path.GetDirectoryName(Path.GetFullPath(path))!);

    public static string ReadText(string path)
    {
        try
        {
            return TextFile.ReadAll(path, Notice.Warning);
        }
        catch (InvalidDataException failure) when (path == InstalledPath && failure.InnerException is UnauthorizedAccessException denial)
        {
            throw new InvalidDataException($"{path}: access is denied. Join the attention-edge group and sign in again, or use sudo.", denial);
        }
    }
}
