using System.Text.Json;
using Edge.Config;
using Edge.Host.Daemon.Shifts;
using Edge.Host.Messages;
using Edge.Host.Mqtt;
using Edge.Inference.Drowsiness;
using Edge.Inference.Labels;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Control;

/// <summary>What can be asked of a station, over MQTT or its control socket.</summary>
internal sealed class StationCommands(Station station, Settings settings, StationRecords records, LiveCalibration calibration)
{
    public static Dictionary<string, CommandHandler> For(Station station, Settings settings, StationRecords records, LiveCalibration calibration)
    {
        var commands = new StationCommands(station, settings, records, calibration);
        return new()
        {
            ["ack"] = commands.Acknowledge,
            ["snapshot"] = commands.Snapshot,
            ["operators"] = commands.Operators,
            ["operator"] = commands.Operator,
            ["shift"] = commands.Shift,
            ["calibrate"] = commands.Calibrate,
            ["marker"] = commands.Marker,
            ["kss"] = commands.Rate,
        };
    }

    private async Task Acknowledge(CommandRequest request)
    {
        if (!settings.Alerts.RemoteAck)
            throw new InvalidDataException("this station is acknowledged only by its button.");
        string source = request.Text("source") is { } name ? $"mqtt:{name}" : "mqtt";
        if (!await station.Mailbox.Ask(() => station.Acknowledge(source)))
            throw new InvalidDataException("nothing is sounding.");
    }

    private async Task Snapshot(CommandRequest request)
    {
        byte[] state = (await station.Mailbox.Ask(() => station.State)).ToJson();
        request.Answer = json =>
        {
            json.WritePropertyName("state");
            json.WriteRawValue(state);
        };
    }

    private async Task Operators(CommandRequest request)
    {
        IReadOnlyList<OperatorEntry> all = await Task.Run(() => records.Use(store => store.Operators.All()));
        request.Answer = json => json.WriteObjects("operators", all, entry =>
        {
            json.WriteString("id", entry.Id);
            json.WriteBoolean("hasModel", entry.HasModel);
        });
    }

    private async Task Operator(CommandRequest request)
    {
        string id = request.Text("operator") ?? throw new InvalidDataException("'operator' must name the operator.");
        await station.Mailbox.Tell(RequireNoWayRoundTheButton);
        await Task.Run(() => records.Use(store =>
        {
            store.Operators.Select(id);
            return true;
        }));
    }

    private Task Shift(CommandRequest request)
    {
        bool start = request.Action("start", "end");
        return station.Mailbox.Tell(() =>
        {
            if (start == station.Pipeline.OnShift)
                throw new InvalidDataException(start ? "a shift is running already." : "no shift is running.");
            RequireNoWayRoundTheButton();
            if (start)
                station.Pipeline.StartShift();
            else
                station.Pipeline.EndShift();
        });
    }

    private Task Calibrate(CommandRequest request)
    {
        (bool start, bool force) = (request.Action("start", "cancel"), request.Flag("force"));
        return station.Mailbox.Tell(start ? () => calibration.Start(force) : () => calibration.Cancel("it was cancelled."));
    }

    private Task Marker(CommandRequest request)
    {
        if (!TaskLabeller.TryParseDifficulty(request.Text("difficulty") ?? "", out TaskDifficulty difficulty))
            throw new InvalidDataException("'difficulty' must be hard, easy or none.");
        return station.Mailbox.Tell(() =>
        {
            var marker = new TaskMarker(records.Recorder.Current()?.Seconds ?? throw new InvalidDataException("no shift is running."), difficulty);
            records.Recorder.Note((store, id) => store.Labels.Add(id, marker));
        });
    }

    private Task Rate(CommandRequest request) =>
        request.Field("rating") is { ValueKind: JsonValueKind.Number } field && field.TryGetInt32(out int rating) && rating is >= Kss.Lowest and <= Kss.Highest
            ? station.Mailbox.Tell(() => records.Prompts.Answer(rating))
            : throw new InvalidDataException($"'rating' must be a whole number from {Kss.Lowest} to {Kss.Highest}.");

    // Ending the shift or changing operator clears the alert, which must not undo a ban on remote acknowledgements.
    private void RequireNoWayRoundTheButton()
    {
        if (!settings.Alerts.RemoteAck && station.State.Tick.Alert.IsSounding)
            throw new InvalidDataException("an alert is sounding. Acknowledge it with the station's button first.");
    }
}
