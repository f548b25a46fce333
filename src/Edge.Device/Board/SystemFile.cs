namespace Edge.Device.Board;

/// <summary>Reads the small files of /sys, /proc and /etc, any of which a board may lack.</summary>
internal static class SystemFile
{
    public static string[] Entries(string folder, string pattern) => Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, pattern) : [];

    public static string? Text(string path)
    {
        try
        {
            return File.ReadAllText(path).TrimEnd('\0').Trim();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
