using System.CommandLine;
using Edge.Config;
using Edge.Host.Commands.Records;
using Edge.Host.Reports;
using Edge.Host.Reports.Debrief;
using Edge.Host.Reports.Period;
using Edge.Host.Terminal;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Screens;

internal static class ReportCommand
{
    public static Command Create()
    {
        var config = new ConfigArgument();
        var selection = new ShiftSelection();
        var output = new Option<string?>("--out")
        {
            HelpName = "FILE",
            Description = "Where to write it, or - for standard output. The default is shift-N.html, or shifts-N-M.html.",
        };
        var command = new Command("report", "Write the debrief of a shift, or the summary and trial report of several, as one HTML page.");
        selection.AddTo(command);
        command.Add(output);
        command.Add(config.Option);
        command.SetAction(line =>
        {
            Settings settings = config.Read(line);
            using var store = new ShiftStore(settings.Station.DataFolder);
            IReadOnlyList<Shift> shifts = selection.Find(store, line);
            bool isDebrief = selection.NamesOne(line);
            string Page() => isDebrief ? new ShiftDebrief(store, shifts[0], settings).ToHtml() : PeriodReport.ToHtml(store, shifts, TimeZoneInfo.Local);
            string path = line.GetValue(output) ?? (isDebrief ? $"shift-{shifts[0].Id}.html" : $"shifts-{shifts[0].Id}-{shifts[^1].Id}.html");
            if (path == "-")
            {
                using var text = new StreamWriter(Console.OpenStandardOutput());
                text.Write(Page());
                return;
            }
            Refusals.RequireRoomFor(path, "a report", ReportPage.Recognises);
            ReportPage.Save(path, Page());
            Console.WriteLine(Notice.Printable($"Wrote {path}."));
        });
        return command;
    }
}
