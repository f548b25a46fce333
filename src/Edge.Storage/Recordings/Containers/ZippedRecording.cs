using System.IO.Compression;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Containers;

/// <summary>Picks the one recording out of a zip.</summary>
internal static class ZippedRecording
{
    private static readonly string[] Companions = [".json", ".md", ".pdf", ".xml", ".ini", ".db", ".png", ".jpg", ".html"];

    public static ZipArchiveEntry Find(FileStream file, RecordingSource source)
    {
        if (!file.CanSeek)
            throw source.Error("a zip cannot be read from a pipe. Name the file itself.");
        IReadOnlyList<ZipArchiveEntry> entries = Guarded(source, () => source.Own(new ZipArchive(file, ZipArchiveMode.Read)).Entries);
        if (entries.Any(entry => entry.FullName is "[Content_Types].xml" or "mimetype"))
            throw source.Error("this is a spreadsheet workbook or a document. Save the sheet as CSV.");

        ZipArchiveEntry[] files = [.. entries.Where(entry => entry.Name is not ("" or ['.', ..]))];
        if (files.Length > 1)
            files = [.. files.Where(entry => !IsCompanion(entry.Name.ToLowerInvariant()))];
        return files switch
        {
            [] => throw source.Error("the zip holds no recording. Check that it is the right file."),
            [{ IsEncrypted: true }] => throw source.Error("the zip has a password. Unpack it first."),
            [{ Length: > UnpackedStream.MaxBytes }] => throw source.Error(UnpackedStream.TooLarge),
            [var sole] => sole,
            _ => throw source.Error(
                $"the zip holds several files: {Quoting.List([.. files.Select(entry => entry.FullName)])}. Unpack it and name one."),
        };
    }

    public static Stream Open(ZipArchiveEntry entry, RecordingSource source) => Guarded(source, entry.Open);

    private static bool IsCompanion(string name) => Companions.Contains(Path.GetExtension(name))
        || Path.GetFileNameWithoutExtension(name) is "readme" or "license" or "licence" or "notes"
        || name.EndsWith("_intervalmarker.csv", StringComparison.Ordinal);

    private static T Guarded<T>(RecordingSource source, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception e) when (e is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw source.Error($"the zip is damaged, cut short or packed in an unusual way ({e.Message}). Copy it again, or unpack it.", e);
        }
    }
}
