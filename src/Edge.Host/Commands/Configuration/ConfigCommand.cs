using System.CommandLine;
using Edge.Config;
using Edge.Host.Terminal;
using Edge.Storage.Text;

namespace Edge.Host.Commands.Configuration;

internal sealed class ConfigCommand
{
    private readonly ConfigArgument _config = new();
    private readonly Argument<string> _file = new("FILE") { Description = "A TOML file, or - for standard input." };
    private readonly Option<bool> _force = new("--force") { Description = "Keep it even if a pin, broker, port or store stops working." };

    public static Command Create()
    {
        var c = new ConfigCommand();
        Command check = new("check", "Report every problem in a config file, each with its line. Nothing is changed.") { c._file },
            show = new("show", "Print every key of the station's config, with secrets masked.") { c._config.Option },
            example = new("example", "Print a config with every key, its default and its meaning."),
            apply = new("apply",
                "Try a config on the running station, and keep it only if the station is healthy on it.") { c._file, c._force, c._config.Option },
            rollback = new("rollback",
                "Go back to the config before the last change. A second rollback undoes the first.") { c._force, c._config.Option };
        check.SetAction(line => Check(line.GetRequiredValue(c._file)));
        show.SetAction(line => Console.Write(ConfigText.Show(c._config.Read(line))));
        example.SetAction(_ => Console.Write(ConfigText.Example()));
        apply.SetAction((line, _) => c.ApplyAsync(line, c.Target(line), line.GetRequiredValue(c._file)));
        rollback.SetAction((line, _) => c.RollBackAsync(line, c.Target(line)));
        return new("config", "Check, show and change a station's configuration.") { check, show, example, apply, rollback };
    }

    /// <summary>The file that a change is for. It need not exist yet.</summary>
    public static string TargetPath(ConfigArgument config, ParseResult line) => config.PathOf(line) ?? (Directory.Exists(Installation.ConfigFolder)
        ? ConfigArgument.InstalledPath
        : throw new InvalidDataException("this machine has no station config to change. Name one with --config."));

    private static void Check(string file)
    {
        Settings settings = ConfigArgument.Load(file);
        foreach (string warning in ConfigWarnings.Of(settings))
            Notice.Warning(warning);
        Console.WriteLine($"The config is valid, for station {settings.Station.Id}.");
    }

    private ConfigChange Target(ParseResult line) => new(TargetPath(_config, line));

    private Task ApplyAsync(ParseResult line, ConfigChange change, string file) => file == "-"
        ? change.ApplyAsync(TextFile.ReadAll(Console.OpenStandardInput(), "standard input", Notice.Warning), "standard input", line.GetValue(_force))
        : change.ApplyAsync(TextFile.ReadAll(file, Notice.Warning), file, line.GetValue(_force));

    private Task RollBackAsync(ParseResult line, ConfigChange change) => File.Exists(change.PreviousPath)
        ? ApplyAsync(line, change, change.PreviousPath)
        : throw new InvalidDataException($"{change.PreviousPath}: there is no earlier config. One is kept by each `config apply`.");
}
