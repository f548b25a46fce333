using System.CommandLine;
using System.Text;
using Edge.Config;
using Edge.Device.Headsets;
using Edge.Dsp.Frames;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;
using Edge.Inference.Scoring;
using Edge.Storage.Playback;

namespace Edge.Host.Commands.Analysis;

internal sealed class ScoreCommand
{
    private readonly Argument<string[]> _files = new("REC")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = $"Recordings, scored as one shift with gaps between them. {RecordingArguments.ClipHelp}",
    };

    private readonly Option<bool> _csv = new("--csv") { Description = "Print a table with a row for each second, instead of JSON Lines." };
    private readonly WatchArguments _watch = new();
    private readonly RecordingArguments _recordings = new();

    public static Command Create()
    {
        var score = new ScoreCommand();
        Command command = new Command("score", "Print one state message for each second of signal, as JSON Lines.") { score._files }
            .With([.. score._watch.All, score._csv, .. score._recordings.ForPlaying]);
        command.SetAction(score.Run);
        return command;
    }

    private void Run(ParseResult line)
    {
        Settings settings = _watch.Config.Read(line);
        WatchPlan plan = _watch.Read(line, settings);
        string? modelPath = line.GetValue(_watch.Model);
        using Playlist playlist = _recordings.Playlist(line, line.GetRequiredValue(_files));
        playlist.Check(layout =>
        {
            Refusals.At($"the model {modelPath} cannot be used", () => plan.Model?.CreateScorer(layout.Channels));
            plan.Require(layout);
        });
        WatchArguments.WarnIfUnskilled(plan.Model, modelPath);

        bool simulated = playlist.IsSimulated || plan.HasSimulatedModel;
        var summary = new ScoreSummary();
        using (var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16))
        {
            Action<Tick> write = line.GetValue(_csv)
                ? new ScoreTable(output, simulated).Add
                : tick => output.Write($"{Message(tick, settings.Station.Id, plan.Model?.Operator, simulated)}\n");
            Play(playlist, new Observer(plan, summary, write).Pipeline);
        }
        summary.Print(simulated);
    }

    private static void Play(Playlist playlist, Pipeline pipeline)
    {
        // A bar and the lines would tear each other apart on one terminal.
        if (Console.IsOutputRedirected)
            ProgressBar.Run("Scoring", progress => playlist.Play(pipeline, progress));
        else
            playlist.Play(pipeline);
    }

    // Time counts from the epoch, so that the same recording always gives the same bytes.
    private static string Message(Tick tick, string station, string? operatorId, bool simulated)
    {
        DateTimeOffset time = DateTimeOffset.UnixEpoch.AddSeconds(tick.SignalSeconds);
        var state = new StateMessage(station, time, operatorId, tick, new(LinkState.Connected)) { Simulated = simulated, Replay = true };
        return Encoding.UTF8.GetString(state.ToJson());
    }

    private sealed class Observer : IPipelineObserver
    {
        private readonly ScoreSummary _summary;
        private readonly Action<Tick> _write;

        public Observer(WatchPlan plan, ScoreSummary summary, Action<Tick> write)
        {
            _summary = summary;
            _write = write;
            Pipeline = plan.CreatePipeline(this);
        }

        public Pipeline Pipeline { get; }

        public void OnFrame(Frame frame) => _summary.Add(frame, Pipeline.Channels);

        public void OnTick(in Tick tick)
        {
            _summary.Add(tick);
            _write(tick);
        }
    }
}
