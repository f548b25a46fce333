using System.CommandLine;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Records;

internal static class ShiftsCommand
{
    public static Command Create()
    {
        var config = new ConfigArgument();
        var operatorId = new Option<string?>("--operator") { HelpName = "ID", Description = "Only this operator's." };
        Option<bool> json = Options.Json();
        var command = new Command("shifts", "List the stored shifts, oldest first.") { operatorId, json, config.Option };
        command.SetAction(line =>
        {
            using ShiftStore store = config.OpenStore(line);
            string? id = line.GetValue(operatorId);
            if (id is not null)
                store.Operators.Require(id);
            Print([.. store.Shifts.All().Where(shift => id is null || shift.Operator == id)], line.GetValue(json));
        });
        return command;
    }

    private static void Print(Shift[] shifts, bool asJson)
    {
        if (asJson)
        {
            Json.Print(json => json.WriteObjects("shifts", shifts, shift =>
            {
                json.WriteNumber("id", shift.Id);
                json.WriteString("operator", shift.Operator);
                json.WriteString("station", shift.Station);
                json.WriteString("source", shift.Source.Word());
                json.WriteBoolean("shadow", shift.Shadow);
                json.WriteString("started", MessageFormat.Stamp(shift.Started));
                json.WriteNumber("seconds", shift.Seconds);
                json.WriteBoolean("ended", shift.Ended);
                json.WriteNumber("audibleAlerts", shift.AudibleAlerts);
                json.WriteBoolean("lowVoltage", shift.HadLowVoltage);
                json.WriteTexts("channels", shift.Channels);
            }));
        }
        else if (shifts.Length == 0)
        {
            Console.WriteLine("There are no shifts yet. One starts by itself when the station has a usable signal.");
        }
        else
        {
            TextTable.Print(["Shift", "Operator", "Started (UTC)", "Length", "Alerts", "Notes"], shifts.Select(shift => new[]
            {
                $"{shift.Id}", shift.Operator ?? "(nobody)", $"{shift.Started.UtcDateTime:yyyy-MM-dd HH:mm}",
                $"{shift.Seconds / 3600}:{shift.Seconds / 60 % 60:00}:{shift.Seconds % 60:00}", $"{shift.AudibleAlerts}",
                string.Join(", ", new[] { shift.Source == ShiftSource.Headset ? null : shift.Source.Word(), shift.Shadow ? "shadow" : null,
                    shift.HadLowVoltage ? "low voltage" : null, shift.Ended ? null : "open" }.OfType<string>()),
            }));
        }
    }
}
