using System.Collections.Concurrent;
using Edge.Device.Simulation;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Detectors;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;

namespace Edge.Inference.Tests.Support;

/// <summary>Simulated and real signals, and the short ways from them to models and ticks.</summary>
internal static class Signals
{
    private static readonly ConcurrentDictionary<string, Lazy<Model>> Models = new();

    public static SignalLayout Muse { get; } = new(["TP9", "AF7", "AF8", "TP10"], 256);

    public static TheoryData<string> Detectors => [.. DetectorKind.All.Select(kind => kind.Name)];

    public static Eeg Simulated(double seconds, Func<double, double> lapse, int seed = 1, SignalLayout? layout = null) => Eeg.Capture(sink =>
    {
        var source = new SimulatedOperator(seed, t => new(lapse(t)), layout ?? Muse);
        sink.Open(source.Layout);
        source.Play(sink, seconds);
    });

    public static Eeg Real(string path, double from = 0, double to = double.PositiveInfinity) => Eeg.Capture(sink =>
    {
        using var playlist = new Playlist([new Clip(Needs.Shared($"data/{path}"), from, to)], new RecordingOptions());
        playlist.Play(sink);
    });

    public static Model Train(string detector, params (Eeg Eeg, bool Inattentive)[] stretches)
    {
        var set = new TrainingSet();
        DetectorKind kind = DetectorKind.Named(detector)!;
        foreach ((Eeg eeg, bool inattentive) in stretches)
            eeg.PlayInto(set.Collect(inattentive, kind.NeedsSpectrum));
        return Trainer.Train("test", set, new TrainingOptions { Detector = kind });
    }

    public static Model SimulatedModel(string detector = "hmm") => Models.GetOrAdd(detector, _ => new(() =>
        Train(detector, (Simulated(60, _ => 0, seed: 10), false), (Simulated(60, _ => 1, seed: 11), true)))).Value;

    public static Model EpocModel(string person) => Models.GetOrAdd(person, _ => new(() =>
        Train("hmm", (Real($"epoc-nback/{person}-2-back.edf"), false), (Real($"epoc-nback/{person}-idle.edf", to: 94), true)))).Value;

    public static List<Tick> Score(this Model model, Eeg eeg, Func<int>? chunk = null)
    {
        var ticks = new Ticks();
        eeg.PlayInto(new AttentionPipeline(new AlertPolicy(), model.CreateScorer, ticks), chunk);
        return ticks;
    }

    public static double Share(this IEnumerable<Tick> ticks, AttentionState state) => ticks.Average(tick => tick.Verdict.State == state ? 1.0 : 0);
}

internal sealed class Ticks : List<Tick>, IPipelineObserver
{
    public void OnTick(in Tick tick) => Add(tick);
}
