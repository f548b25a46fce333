using Edge.Dsp.Signals;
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
            source.Unpack(InputFile.Open(path));
            if (source.Content.Start.IsEmpty)
                throw source.Error("the file is empty. Copy or export it again.");
            return Formats.Select(tryOpen => tryOpen(source)).FirstOrDefault(recording => recording is not null)
                ?? throw source.Error("this is not a recording in a known format. Export the EEG as EDF, BDF or CSV.");
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }
}
