using System.Text;

namespace Edge.Storage.Recordings;

/// <summary>Names a file that is given as a recording but cannot be read as one, and says what to do instead.</summary>
internal static class ForeignFormats
{
    private const int ConvincingFrames = 4, LongestFrame = 288, StampBytes = 8;

    private const string ConvertWithMne = "Convert it with MNE-Python: mne.io.read_raw(FILE).to_data_frame().to_csv('eeg.csv', index=False).";
    private const string SaveAsCsv = "Save the samples as CSV, in microvolts, under a header such as time,Fp1,Fp2.";
    private const string Unpack = "Unpack it first: only zip and gzip are read directly.";
    private const string NameRecording = "Name the recording instead.";
    private const string UseTlog = "It holds no EEG. For the flight, use the .tlog that the ground station wrote.";

    // Each signature is a file's first bytes, as Latin-1.
    private static readonly (string Signature, string What, string Remedy)[] Known =
    [
        ("XDF:", "an XDF file from Lab Streaming Layer", $"Load its EEG stream with pyxdf.load_xdf. {SaveAsCsv}"),
        ("GDF ", "a GDF recording", ConvertWithMne),
        ("\0\0\0d\0\0\0\u001F", "a FIF recording", ConvertWithMne),
        ("MATLAB ", "a MATLAB file", $"{SaveAsCsv} If it is an EEGLAB .set: {ConvertWithMne}"),
        ("\u0089HDF", "an HDF5 file", SaveAsCsv),
        ("\u0093NUMPY", "a NumPy array", SaveAsCsv),
        ("PAR1", "a Parquet table", SaveAsCsv),
        ("\u00D0\u00CF\u0011\u00E0", "an Excel workbook or another Office file", "Save the sheet as CSV."),
        ("Brain Vision Data Exchange Marker", "a BrainVision marker file", "Name the .vhdr beside it."),
        ("BrainVision Data Exchange Marker", "a BrainVision marker file", "Name the .vhdr beside it."),
        ("ULog\u0001\u00125", "a PX4 ULog flight log", UseTlog),
        ("\u00A3\u0095\u0080", "an ArduPilot DataFlash flight log", UseTlog),
        ("attention-edge-", "a model", "Show it with `inspect`, or give it with --model."),
        ("SQLite format 3", "an SQLite database", "If it is a shift store, `export --table raw` writes a recording."),
        ("version https://git-lfs", "a Git LFS pointer", "Fetch the file itself with `git lfs pull`."),
        ("<!DOCTYPE html", "a web page", "Download the file itself, not the page that shows it."),
        ("<!doctype html", "a web page", "Download the file itself, not the page that shows it."),
        ("%PDF-", "a PDF document", NameRecording),
        ("\u0089PNG", "an image", NameRecording),
        ("\u00FF\u00D8\u00FF", "an image", NameRecording),
        ("BZh9", "a bzip2 archive", Unpack),
        ("\u00FD7zXZ", "an xz archive", Unpack),
        ("7z\u00BC\u00AF", "a 7-Zip archive", Unpack),
        ("Rar!", "a RAR archive", Unpack),
        ("(\u00B5/\u00FD", "a Zstandard archive", Unpack),
    ];

    /// <returns>Null when the file has no signature that is known here.</returns>
    public static string? Describe(ReadOnlySpan<byte> start)
    {
        const int TarMarkAt = 257;
        string text = Encoding.Latin1.GetString(start);
        if (start.Length > TarMarkAt && start[TarMarkAt..].StartsWith("ustar"u8))
            return $"this is a tar archive. {Unpack}";
        return Known.Where(kind => text.StartsWith(kind.Signature, StringComparison.Ordinal)).Select(kind => $"this is {kind.What}. {kind.Remedy}")
            .FirstOrDefault();
    }

    /// <summary>For a file that no reader took. These kinds have no signature.</summary>
    public static string DescribeUnknown(ReadOnlySpan<byte> start, string path)
    {
        if (Path.ChangeExtension(path, ".vhdr") is var header && File.Exists(header))
            return $"this is the data of a BrainVision recording. Name its header, {header}.";
        if (IsMavlink(start, StampBytes))
            return "this is a MAVLink flight log, not EEG. Show it with `inspect`, or replay it beside a recording with `run --replay REC --flight-log FILE`.";
        if (IsMavlink(start, stampBytes: 0))
            return $"this is raw MAVLink, with no times. {UseTlog}";
        return "this is not a recording in a known format. Export the EEG as EDF, BDF or CSV.";
    }

    private static bool IsMavlink(ReadOnlySpan<byte> start, int stampBytes)
    {
        for (int offset = 0; offset < LongestFrame; offset++)
        {
            int frames = 0;
            for (int at = offset + stampBytes; at < start.Length && FrameLength(start[at..]) is > 0 and int length; at += length + stampBytes)
                frames++;
            if (frames >= ConvincingFrames)
                return true;
        }
        return false;
    }

    // A start byte and the payload's length. Version 1 adds 8 bytes to the payload; version 2 adds 12, or 25 when its flags say that it is signed.
    private static int FrameLength(ReadOnlySpan<byte> frame) => frame switch
    {
        [0xFE, < 0xFD and var payload, ..] => payload + 8,
        [0xFD, var payload, 0, ..] => payload + 12,
        [0xFD, var payload, 1, ..] => payload + 25,
        _ => 0,
    };
}
