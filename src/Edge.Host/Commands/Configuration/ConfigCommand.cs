using System.CommandLine;

namespace Edge.Host.Commands.Configuration;

internal static class ConfigCommand
{
    public static Command Create() => new("config", "Check a station's configuration.") { Check() };

    private static Command Check()
    {
        var file = new Argument<string>("FILE") { Description = "A TOML file, or - for standard input." };
        var command = new Command("check", "Report every problem in a config file, each with its line. Nothing is changed.") { file };
        command.SetAction(line => Console.WriteLine($"The config is valid, for station {ConfigArgument.Load(line.GetRequiredValue(file)).Station.Id}."));
        return command;
    }
}
