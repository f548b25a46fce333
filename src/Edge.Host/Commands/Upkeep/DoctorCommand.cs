using System.CommandLine;
using System.Text.Json;
using Edge.Config;
using Edge.Device.Board;
using Edge.Host.Messages;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Upkeep;

internal sealed class DoctorCommand
{
    private const string UsualBundle = "attention-edge-report.txt";

    private readonly ConfigArgument _config = new();
    private readonly Option<bool> _json = Options.Json();
    private readonly Option<string?> _bundle = new("--bundle")
    {
        Arity = ArgumentArity.ZeroOrOne,
        HelpName = "FILE",
        Description = $"Write one file for a bug report, with no EEG, names or secrets. The default is {UsualBundle}, and - is standard output.",
    };

    public static Command Create()
    {
        var doctor = new DoctorCommand();
        Command command = new Command("doctor", "Check every part of the box, and give the remedy for what is wrong. The exit status is 1 after a fault.")
            .With([doctor._config.Option, doctor._json, doctor._bundle]);
        command.SetAction((line, _) => doctor.RunAsync(line));
        return command;
    }

    private static void PrintJson(IReadOnlyList<Finding> findings) => Json.Print(json => json.WriteObjects("checks", findings, finding =>
    {
        json.WriteString("part", finding.Part);
        json.WriteString("result", finding.Severity.Word());
        json.WriteString("detail", finding.Detail);
    }));

    private async Task<int> RunAsync(ParseResult line)
    {
        IReadOnlyList<Finding> findings = await DoctorChecks.RunAsync(_config.PathOf(line), () => _config.Read(line));
        if (line.GetResult(_bundle) is not null)
        {
            await WriteBundleAsync(line, findings, line.GetValue(_bundle) ?? UsualBundle);
            return Cli.Success;
        }
        if (line.GetValue(_json))
            PrintJson(findings);
        else
            TextTable.PrintFacts([.. findings.Select(finding => ($"{finding.Severity.Word(),-8} {finding.Part}", finding.Detail))]);
        return findings.Any(finding => finding.Severity == Severity.Fault) ? Cli.Failure : Cli.Success;
    }

    private async Task WriteBundleAsync(ParseResult line, IReadOnlyList<Finding> findings, string path)
    {
        Settings? settings = null;
        JsonElement? report = null;
        try
        {
            settings = _config.Read(line);
            report = await StatusCommand.ReportAsync(_config.PathOf(line), () => settings);
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            // The findings say so.
        }
        string text = await BugReport.WriteAsync(findings, settings, report);
        if (path == "-")
        {
            Console.Write(text);
            return;
        }
        await using (var file = new StreamWriter(PrivateFile.CreateNew(path)))
            await file.WriteAsync(text);
        Console.WriteLine($"Wrote {Notice.Printable(path)}. It still shows the site's addresses, so read it before you send it.");
    }
}
