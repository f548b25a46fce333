using System.Text;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.BrainVision;

/// <summary>The <c>key=value</c> lines of a BrainVision header or marker file, by section.</summary>
internal sealed class BrainVisionText
{
    private readonly List<(string Section, string Key, string Value)> _entries = [];

    public BrainVisionText(Stream stream, string name)
    {
        string section = "";
        foreach (string line in TextFile.ReadAll(stream, name).Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line is ['[', .. var title, ']'])
                section = title;
            else if (line is not [';', ..] && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
                _entries.Add((section, key, value));
        }
    }

    public static bool IsHeader(ReadOnlySpan<byte> start)
    {
        string title = Encoding.UTF8.GetString(start).TrimStart('\uFEFF').Split('\n')[0].Replace(" ", "");
        return title.StartsWith("BrainVision", StringComparison.OrdinalIgnoreCase) && title.Contains("HeaderFile", StringComparison.OrdinalIgnoreCase);
    }

    public string? Value(string section, string key) =>
        Entries(section).Where(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Select(entry => entry.Value).FirstOrDefault();

    public IEnumerable<(string Key, string Value)> Entries(string section) =>
        _entries.Where(entry => entry.Section.Equals(section, StringComparison.OrdinalIgnoreCase)).Select(entry => (entry.Key, entry.Value));
}
