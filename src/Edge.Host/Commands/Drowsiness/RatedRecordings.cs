using Edge.Dsp.Epochs;
using Edge.Inference.Drowsiness;
using Edge.Storage.Drowsiness;
using Edge.Storage.Manifests;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;
using Edge.Storage.Text;

namespace Edge.Host.Commands.Drowsiness;

/// <summary>Cuts the rows of a drowsiness manifest into epochs, with the same code as live use.</summary>
internal sealed class RatedRecordings(string path, int classes, RecordingOptions reading, bool simulated = false)
{
    public string Path => path;

    public IReadOnlyList<RatedRow> Rows { get; } = DrowsinessManifest.Read(path, classes, reading.Warn);

    public string[] Operators => [.. Rows.Select(row => row.Operator).Distinct()];

    public bool HasTestRows(string operatorId) => Rows.Any(row => row.Operator == operatorId && row.Split == Split.Test);

    public RatedSet Of(string operatorId, Split split, IReadOnlyList<string>? channels = null)
    {
        operatorId = Accents.Compose(operatorId);
        if (!Operators.Contains(operatorId))
            throw new InvalidDataException($"{path}: there is no operator {operatorId}. It has {string.Join(", ", Operators)}.");
        RatedSet set = Where(row => row.Operator == operatorId && row.Split == split, channels);
        return set.Stretches.Count > 0
            ? set
            : throw new InvalidDataException($"{path}: operator {operatorId} has no {(split == Split.Test ? "test" : "train")} rows. Add some of each level.");
    }

    public RatedSet Where(Func<RatedRow, bool> wanted, IReadOnlyList<string>? channels = null)
    {
        List<RatedStretch> stretches = [];
        bool anySimulated = simulated;
        foreach (RatedRow row in Rows.Where(wanted))
        {
            List<Epoch> epochs = [];
            var cutter = new EpochCutter(channels, epoch =>
            {
                epochs.Add(new Epoch(epoch.Frame.ChannelCount));
                epoch.CopyTo(epochs[^1]);
            });
            using var playlist = new Playlist([row.Clip], reading);
            channels = Refusals.At($"{path}, line {row.Line}", () =>
            {
                playlist.Play(cutter);
                return cutter.Channels;
            });
            stretches.Add(new(row.Level, epochs));
            anySimulated |= playlist.IsSimulated;
        }
        return new(channels ?? [], classes, stretches, anySimulated);
    }
}
