using Edge.Dsp.Signals;
using Edge.Storage.Recordings.BrainVision;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Recordings.Delimited;
using Edge.Storage.Recordings.Edf;
using Edge.Storage.Recordings.Packets;
using Edge.Storage.Recordings.ThinkGear;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings;

/// <summary>Opens an EEG file of any supported kind, plain, gzipped or zipped, going by its content and not its name.</summary>
public static class Recording
{
    /// <summary>Each format opens a source that it recognises, and returns null for any other.</summary>
    private static readonly Func<RecordingSource, IRecording?>[] Formats =
    [
        EdfRecording.TryOpen,
        PacketRecording.TryOpen,
        BrainVisionRecording.TryOpen,
        ThinkGearRecording.TryOpen,
        DelimitedRecording.TryOpen,
    ];

    /// <exception cref="InvalidDataException">The file is missing, damaged, or holds no usable EEG.</exception>
    public static IRecording Open(string path, RecordingOptions? options = null)
    {
        if (options?.RateHz is { } rateHz and not (>= 1 and <= SignalLayout.MaxSampleRateHz))
            throw new InvalidDataException($"{path}: --rate is {rateHz}. Give 1 to {SignalLayout.MaxSampleRateHz} samples a second.");
        var source = new RecordingSource(path, options ?? new RecordingOptions());
        try
        {
            IRecording recording = Open(source);
            if (!source.CanReopen || source.Options.Channels is { Count: > 0 } || recording.Layout.Channels.Count == 1)
                return recording;
            using var again = new RecordingSource(path, source.Options with { Warn = null });
            return PrunedRecording.Of(recording, Open(again), source);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    private static IRecording Open(RecordingSource source)
    {
        source.Unpack(InputFile.Open(source.Name));
        if (source.Content.Start.IsEmpty)
            throw source.Error("the file is empty. Copy or export it again.");
        if (ForeignFormats.Describe(source.Content.Start) is { } foreign)
            throw source.Error(foreign);
        return Formats.Select(tryOpen => tryOpen(source)).FirstOrDefault(recording => recording is not null)
            ?? throw source.Error(ForeignFormats.DescribeUnknown(source.Content.Start, source.Name));
    }
}
