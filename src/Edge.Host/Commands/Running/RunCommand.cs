using System.CommandLine;
using Edge.Config;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Device.Outputs;
using Edge.Device.Simulation;
using Edge.Dsp.Frames;
using Edge.Host.Daemon;
using Edge.Storage.Playback;

namespace Edge.Host.Commands.Running;

internal sealed class RunCommand
{
    private readonly ConfigArgument _config = new();
    private readonly RecordingArguments _recordings = new();
    private readonly Option<double?> _speed = Options.Number("--speed", "N", "Replay at N times real time; 0 is flat out. The default is 1.", 0, 1e6);
    private readonly Option<bool> _json = new("--json") { Description = "Also print every state message, as JSON Lines." };
    private readonly Option<string?> _model = new("--model") { HelpName = "FILE", Description = "Score with this model." };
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
            .With([run._config.Option, run._model, run._replay, run._speed, run._json, .. run._recordings.ForPlaying]);
        command.SetAction((line, _) => run.RunAsync(line));
        return command;
    }

    private async Task RunAsync(ParseResult line)
    {
        Settings settings = _config.Read(line);
        string[] replay = line.GetValue(_replay) ?? [];
        string? modelPath = line.GetValue(_model);
        if (replay.Length == 0 && _recordings.ForPlaying.Append(_speed).FirstOrDefault(option => line.GetResult(option) is not null) is { } stray)
            throw new InvalidDataException($"{stray.Name} applies only to a replay. Add --replay, or leave it out.");
        if (modelPath is not null && !File.Exists(modelPath))
            throw new InvalidDataException($"{modelPath}: there is no such model file. Check the name and the folder.");

        TimeProvider time = TimeProvider.System;
        using var stop = new StopSignals();
        using var log = new Log(Console.Error);
        var faults = new FaultBoard(log);
        var scorers = new ScorerChoice(faults);
        using ISignalFeed feed = replay.Length > 0 ? OpenReplay(line, replay, log, time) : HeadsetFeeds.Open(settings.Headset, time);
        if (modelPath is not null)
            scorers.Load(modelPath);

        IPanel panel = Panels.Open(settings.Outputs, log, time);
        using var annunciator = new Annunciator(panel, time);
        Panels.ListenForEnter(panel);
        var parts = new StationParts(settings, feed, annunciator, scorers, faults, log, time)
        {
            Live = replay.Length == 0,
            Simulated = replay.Length == 0 && settings.Headset.Kind == HeadsetKind.Simulated,
        };
        log.Info($"station {settings.Station.Id} is starting{(parts.Simulated ? " on a SIMULATED operator" : "")}");
        using StatePrinter? printer = line.GetValue(_json) ? new StatePrinter(StatePrinter.AsJson, lossless: !parts.Live) : null;
        await Appliance.RunAsync(parts, stop.Token, printer is null ? [] : [printer]);
    }

    private ReplayFeed OpenReplay(ParseResult line, string[] recordings, Log log, TimeProvider time)
    {
        Playlist playlist = _recordings.Playlist(line, recordings, log.Warn);
        playlist.Check(FrontEnd.Require);
        return new ReplayFeed(playlist, new Pace(line.GetValue(_speed) ?? 1, time));
    }
}
