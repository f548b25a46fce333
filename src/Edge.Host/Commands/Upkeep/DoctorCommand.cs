using System.CommandLine;
using Edge.Device.Board;
using Edge.Host.Messages;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Upkeep;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var config = new ConfigArgument();
        Option<bool> asJson = Options.Json();
        var command = new Command(
            "doctor", "Check every part of the box, and give the remedy for what is wrong. The exit status is 1 after a fault.") { config.Option, asJson };
        command.SetAction(async (line, _) =>
        {
            IReadOnlyList<Finding> findings = await Examination.RunAsync(config.PathOf(line), () => config.Read(line));
            if (line.GetValue(asJson))
                PrintJson(findings);
            else
                TextTable.PrintFacts([.. findings.Select(finding => ($"{finding.Severity.Word(),-8} {finding.Part}", finding.Detail))]);
            return findings.Any(finding => finding.Severity == Severity.Fault) ? Cli.Failure : Cli.Success;
        });
        return command;
    }

    private static void PrintJson(IReadOnlyList<Finding> findings) => Json.Print(json => json.WriteObjects("checks", findings, finding =>
    {
        json.WriteString("part", finding.Part);
        json.WriteString("result", finding.Severity.Word());
        json.WriteString("detail", finding.Detail);
    }));
}
