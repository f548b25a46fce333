using System.CommandLine;
using Edge.Config;
using Edge.Device.Simulation;
using Edge.Dsp.Frames;
using Edge.Host.Service;
using Edge.Host.Terminal;
using Edge.Station.Diagnostics;
using Edge.Station.Inputs;
using Edge.Station.Running;
using Edge.Storage.Playback;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Running;

internal sealed class RunCommand
{
    private readonly ConfigArgument _config = new();
    private readonly RecordingArguments _recordings = new();
    private readonly Option<double?> _speed = Options.Number("--speed", "N", "Replay at N times real time; 0 is flat out. The default is 1.", 0, 1e6);
    private readonly Option<double?> _answerUntil = Options.AnswerUntil();
    private readonly Option<bool> _json = new("--json") { Description = "Also print every state message, as JSON Lines." };
    private readonly Option<string?> _model = new("--model") { HelpName = "FILE", Description = "Score with this model, until another operator is chosen." };
    private readonly Option<string?> _flightLog = new("--flight-log") { HelpName = "TLOG", Description = "Replay this flight beside the recordings." };
    private readonly Option<string[]> _replay = new("--replay")
    {
        HelpName = "REC...",
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
        Description = $"Play recordings in place of the headset, and exit when they end. {RecordingArguments.ClipHelp}",
    };

    public static Command Create()
    {
        var run = new RunCommand();
        Command command = new Command("run", "Run the station: read the headset, score, alert on the pins, and publish over MQTT.")
            .With([run._config.Option, run._model, run._replay, run._flightLog, run._speed, run._answerUntil, run._json, .. run._recordings.ForPlaying]);
        command.SetAction((line, _) => run.RunAsync(line));
        return command;
    }

    private async Task RunAsync(ParseResult line)
    {
        Settings settings = _config.Read(line);
        string[] replay = line.GetValue(_replay) ?? [];
        string? modelPath = line.GetValue(_model);
        Option[] onlyForReplay = [.. _recordings.ForPlaying, _speed, _flightLog, _answerUntil];
        if (replay.Length == 0 && onlyForReplay.FirstOrDefault(option => line.GetResult(option) is not null) is { } stray)
            throw new InvalidDataException($"{stray.Name} applies only to a replay. Add --replay, or leave it out.");
        if (modelPath is not null && !File.Exists(modelPath))
            throw new InvalidDataException($"{modelPath}: there is no such model file. Check the name and the folder.");

        using var stop = new StopSignals();
        using StatePrinter? printer = line.GetValue(_json) ? new StatePrinter(StatePrinter.AsJson, lossless: replay.Length > 0) : null;
        var memory = new StationMemory(modelPath);
        LaunchOptions Complete(LaunchOptions options) => options with
        {
            Memory = memory,
            Listeners = printer is null ? [] : [printer],
            FlightLog = line.GetValue(_flightLog),
            AnswerUntilSeconds = line.GetValue(_answerUntil),
        };

        if (replay.Length > 0)
        {
            await StationLauncher.RunAsync(Complete(new(settings, ShiftSource.Replay, (log, time) => OpenReplay(line, replay, log, time))), stop.Token);
            return;
        }
        ConfigFile? config = _config.PathOf(line) is { } path ? new(path, () => ConfigArgument.Load(path)) : null;
        await StationService.RunAsync(settings, config, current => Complete(LaunchOptions.Live(current)), stop.Token);
    }

    private ReplayFeed OpenReplay(ParseResult line, string[] recordings, Log log, TimeProvider time)
    {
        Playlist playlist = _recordings.Playlist(line, recordings, log.Warn);
        playlist.Check(FrontEnd.Require);
        return new ReplayFeed(playlist, new Pace(line.GetValue(_speed) ?? 1, time));
    }
}
