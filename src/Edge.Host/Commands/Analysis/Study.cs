using Edge.Dsp.Signals;
using Edge.Host.Terminal;
using Edge.Inference.Models;
using Edge.Inference.Training;
using Edge.Storage.Manifests;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;
using Edge.Storage.Text;

namespace Edge.Host.Commands.Analysis;

/// <summary>Training and testing on the rows of one manifest. Every refusal names the manifest, and its line or operator.</summary>
internal sealed class Study(string path, RecordingOptions reading)
{
    private readonly HashSet<string> _simulatedFiles = [];

    public string Path => path;

    public bool HasPlayedSimulated => _simulatedFiles.Count > 0;

    public IReadOnlyList<ManifestRow> Rows { get; } = Manifest.Read(path, reading.Warn);

    public IReadOnlyList<string> Operators => [.. Rows.Select(row => row.Operator).Distinct()];

    public ManifestRow[] RowsOf(string operatorId, Split split) =>
        [.. Rows.Where(row => row.Operator == Accents.Compose(operatorId) && row.Split == split)];

    public Model Train(string operatorId, TrainingOptions options, Action<double> progress)
    {
        ManifestRow[] rows = RowsOf(operatorId, Split.Train);
        if (rows.Length == 0)
        {
            throw new InvalidDataException(Operators.Contains(Accents.Compose(operatorId))
                ? $"{path}: operator {operatorId} has no train rows. Add some of each label."
                : $"{path}: there is no operator {operatorId}. It has {string.Join(", ", Operators)}.");
        }

        TrainingSet set = Collect(rows, options.Detector.NeedsSpectrum, progress.Step(0, 2));
        return Blaming($"operator {operatorId}", () => Trainer.Train(operatorId, set, options, progress.Step(1, 2)));
    }

    public TrainingSet Collect(IReadOnlyList<ManifestRow> rows, bool keepSpectrum, Action<double> progress)
    {
        var set = new TrainingSet();
        foreach ((int i, ManifestRow row) in rows.Index())
        {
            Play(row, set.Collect(row.Inattentive, keepSpectrum), progress.Step(i, rows.Count));
            set.Simulated |= _simulatedFiles.Contains(row.Path);
        }
        return set;
    }

    public void Play(ManifestRow row, ISignalSink sink, Action<double> progress, bool warns = true) => Blaming($"line {row.Line}", () =>
    {
        var clip = new Clip(row.Path, row.StartSeconds ?? 0, row.EndSeconds ?? double.PositiveInfinity);
        using var playlist = new Playlist([clip], warns ? reading : reading with { Warn = null });
        playlist.Play(sink, progress);
        if (playlist.IsSimulated)
            _simulatedFiles.Add(row.Path);
        return true;
    });

    public T Blaming<T>(string place, Func<T> work) => Refusals.At($"{path}, {place}", work);
}
