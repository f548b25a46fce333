using System.CommandLine;
using System.Text;
using Edge.Storage.Files;
using Edge.Storage.Shifts;
using Edge.Storage.Tables;

namespace Edge.Host.Commands.Records;

internal static class ExportCommand
{
    public static Command Create()
    {
        var config = new ConfigArgument();
        var selection = new ShiftSelection();
        Option<string> table = new Option<string>("--table") { Description = "What to export.", DefaultValueFactory = _ => "seconds" }
            .AcceptOnlyFromAmong([.. ShiftTables.All.Keys]);
        var output = new Option<string?>("--out") { HelpName = "FILE", Description = "Write a new file instead of standard output." };
        var command = new Command("export", "Write one table of stored shifts as CSV.") { table, output, config.Option };
        selection.AddTo(command);
        command.SetAction(line =>
        {
            using ShiftStore store = config.OpenStore(line);
            IReadOnlyList<Shift> shifts = selection.Find(store, line);
            void Write(Stream stream, bool marked)
            {
                using var text = new StreamWriter(stream, new UTF8Encoding(marked), leaveOpen: true);
                ShiftTables.All[line.GetRequiredValue(table)](store, shifts, new CsvWriter(text));
            }

            if (line.GetValue(output) is not { } path)
            {
                Write(Console.OpenStandardOutput(), marked: false);
                return;
            }
            Refusals.RequireRoomFor(path);

            // Excel reads accents rightly only after a byte-order mark, which other programs can do without.
            bool hasAccents = shifts.Any(shift => !Ascii.IsValid($"{shift.Operator}{shift.Station}")
                || store.Reviews.Of(shift.Id).Any(review => !Ascii.IsValid($"{review.Note}{review.Reviewer}")));
            AtomicFile.Write(path, stream => Write(stream, marked: hasAccents));
        });
        return command;
    }
}
