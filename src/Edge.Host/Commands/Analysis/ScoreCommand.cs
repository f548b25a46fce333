using System.CommandLine;
using Edge.Config;
using Edge.Device.Headsets;
using Edge.Dsp.Frames;
using Edge.Host.Daemon;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Storage.Models;
using Edge.Storage.Playback;

namespace Edge.Host.Commands.Analysis;

internal sealed class ScoreCommand
{
    private readonly Argument<string[]> _files = new("REC")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = $"Recordings, scored as one shift with gaps between them. {RecordingArguments.ClipHelp}",
    };

    private readonly Option<string?> _model =
        new("--model") { HelpName = "FILE", Description = "Also score with this personal model." };
    private readonly Option<double?> _answerUntil = Options.AnswerUntil();
    private readonly ConfigArgument _config = new();
    private readonly RecordingArguments _recordings = new();

    public static Command Create()
    {
        var score = new ScoreCommand();
        Command command = new Command("score", "Print one state message for each second of signal, as JSON Lines.") { score._files }
            .With([score._model, score._answerUntil, .. score._recordings.ForPlaying, score._config.Option]);
        command.SetAction(score.Run);
        return command;
    }

    private void Run(ParseResult line)
    {
        Settings settings = _config.Read(line);
        string? modelPath = line.GetValue(_model);
        Model? model = modelPath is null ? null : ModelFile.Read(modelPath);
        void RequireFit(IReadOnlyList<string> channels)
        {
            try
            {
                model?.CreateScorer(channels);
            }
            catch (InvalidDataException refusal)
            {
                throw new InvalidDataException($"the model {modelPath} cannot be used: {refusal.Message}", refusal);
            }
        }

        using Playlist playlist = _recordings.Playlist(line, line.GetRequiredValue(_files));
        playlist.Check(layout =>
        {
            FrontEnd.Require(layout);
            RequireFit(layout.Channels);
        });
        if (model is { Skill.IsSkilled: false })
            Notice.Warning($"{modelPath} has no demonstrated skill ({model.Skill.Describe()}), so its alerts are withheld.");

        using var output = new BufferedStream(Console.OpenStandardOutput());
        AlertPolicy policy = StationParts.PolicyOf(settings.Alerts);
        var lines = new Lines(output, settings.Station.Id, model);
        var pipeline = new Pipeline(policy, EvidenceSources.All(policy, new OperatorProfile { Model = model }), lines)
        {
            Answers = line.GetValue(_answerUntil) is { } until ? new SimulatedAnswers(until) : null,
        };

        // A bar and the lines would tear each other apart on one terminal.
        if (Console.IsOutputRedirected)
            ProgressBar.Run("Scoring", progress => playlist.Play(pipeline, progress));
        else
            playlist.Play(pipeline);
    }

    private sealed class Lines(Stream output, string station, Model? model) : IPipelineObserver
    {
        // Time counts from the epoch, so that the same recording always gives the same bytes.
        public void OnTick(in Tick tick)
        {
            DateTimeOffset time = DateTimeOffset.UnixEpoch.AddSeconds(tick.SignalSeconds);
            output.Write(new StateMessage(station, time, model?.Operator, tick, new(LinkState.Connected)) { Simulated = model?.Simulated ?? false }.ToJson());
            output.WriteByte((byte)'\n');
        }
    }
}
