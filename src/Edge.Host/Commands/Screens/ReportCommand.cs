using System.CommandLine;
using Edge.Config;
using Edge.Host.Commands.Records;
using Edge.Host.Reports;
using Edge.Host.Reports.Debrief;
using Edge.Host.Terminal;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Screens;

internal static class ReportCommand
{
    public static Command Create()
    {
        var config = new ConfigArgument();
        Argument<string> shiftName = ShiftArgument.Create();
        var output = new Option<string?>("--out")
        {
            HelpName = "FILE",
            Description = "Where to write it, or - for standard output. The default is shift-N.html."
        };
        var command = new Command("report", "Write the debrief of a shift as one self-contained HTML page.") { shiftName, output, config.Option };
        command.SetAction(line =>
        {
            Settings settings = config.Read(line);
            using var store = new ShiftStore(settings.Station.DataFolder);
            Shift shift = ShiftArgument.Find(store, line.GetRequiredValue(shiftName));
            string path = line.GetValue(output) ?? $"shift-{shift.Id}.html";
            if (path == "-")
            {
                using var text = new StreamWriter(Console.OpenStandardOutput());
                text.Write(new ShiftDebrief(store, shift, settings).ToHtml());
                return;
            }
            ReportPage.RequireRoomFor(path);
            ReportPage.Save(path, new ShiftDebrief(store, shift, settings).ToHtml());
            Console.WriteLine(Notice.Printable($"Wrote {path}."));
        });
        return command;
    }
}
