using System.Text.Json;
using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;
using Edge.Inference.Labels;
using Edge.Station.Commands;
using Edge.Station.Messages;
using Edge.Storage.Shifts;

namespace Edge.Station.Running;

/// <summary>What can be asked of a station, over MQTT, from its pages or on its control socket. Whether it is allowed now is the watch's to say.</summary>
internal sealed class StationCommands(StationLoop station)
{
    public static Dictionary<string, CommandHandler> For(StationLoop station)
    {
        var commands = new StationCommands(station);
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

    private static void Refuse(string? obstacle)
    {
        if (obstacle is not null)
            throw new InvalidDataException(obstacle);
    }

    private Task Command(Action<Watch> command, string? source = null) => station.Work.RunAsync(() => station.Command(command, source));

    private Task Acknowledge(CommandRequest request)
    {
        string remote = request.Text("source") is { } name ? $"mqtt:{name}" : "mqtt";
        if (request.Flag("take"))
            return Command(watch => Refuse(watch.Take() ? null : "nothing is escalated."), remote);

        bool isCockpit = request.Origin == CommandOrigin.Cockpit;
        return Command(
            _ => Refuse(station.Pipeline.Acknowledge(isCockpit ? Responder.Cockpit : Responder.Remote) switch
            {
                AckOutcome.Forbidden => "this station is acknowledged only by its button.",
                AckOutcome.NothingToAnswer => "nothing is sounding.",
                AckOutcome.Rhythmic => "presses that keep a beat answer nothing. Wait a moment, and press once.",
                _ => null,
            }),
            isCockpit ? null : remote);
    }

    private async Task Snapshot(CommandRequest request) =>
        request.Answer("state", new StateJson(await station.Work.RunAsync(() => station.State)), MessageJson.Default.StateJson);

    private async Task Operators(CommandRequest request)
    {
        IReadOnlyList<OperatorEntry> all = await Task.Run(() => station.Store.Use(store => store.Operators.All()));
        request.Answer("operators", [.. all.Select(entry => new OperatorJson(entry.Id, entry.HasModel))], MessageJson.Default.OperatorJsonArray);
        request.Answer("mayAdd", true, MessageJson.Default.Boolean);
    }

    // The store is where the choice is kept, for this and for `operator use`. The watch hears of it from there.
    private async Task Operator(CommandRequest request)
    {
        string id = request.Text("operator") ?? throw new InvalidDataException("'operator' must name the operator.");
        await Command(watch => Refuse(watch.ObstacleToChange));
        await Task.Run(() => station.Store.Use(store =>
        {
            if (request.Flag("add"))
                store.Operators.Add(id);
            store.Operators.Select(id);
            return true;
        }));
    }

    private Task Shift(CommandRequest request)
    {
        bool start = request.Action("start", "end");
        return Command(watch =>
        {
            if (start == watch.IsOnShift)
                Refuse(start ? "a shift is running already." : "no shift is running.");
            Refuse(watch.ObstacleToChange);
            if (start)
                watch.StartShift();
            else
                watch.EndShift(signOff: true);
        });
    }

    private Task Calibrate(CommandRequest request)
    {
        if (request.Action("start", "cancel"))
            return Command(_ => station.Calibration.Start(request.Flag("force")));
        return Command(_ => station.Calibration.Cancel("it was cancelled."));
    }

    private Task Marker(CommandRequest request)
    {
        if (!TaskLabeller.TryParseDifficulty(request.Text("difficulty") ?? "", out TaskDifficulty difficulty))
            throw new InvalidDataException("'difficulty' must be hard, easy or none.");
        return station.Work.RunAsync(() =>
        {
            long second = station.Recorder.Shift?.Seconds ?? throw new InvalidDataException("no shift is running.");
            station.Recorder.Note((store, id) => store.Labels.Add(id, new TaskMarker(second, difficulty)));
        });
    }

    private Task Rate(CommandRequest request)
    {
        if (request.Field("rating") is not { ValueKind: JsonValueKind.Number } field
            || !field.TryGetInt32(out int rating) || rating is < Kss.Lowest or > Kss.Highest)
            throw new InvalidDataException($"'rating' must be a whole number from {Kss.Lowest} to {Kss.Highest}.");
        return station.Work.RunAsync(() => station.Ratings.Answer(rating));
    }
}
