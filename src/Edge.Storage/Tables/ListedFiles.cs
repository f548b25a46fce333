namespace Edge.Storage.Tables;

/// <summary>Finds a file that a table names, also when the table was written on Windows.</summary>
internal static class ListedFiles
{
    private static readonly EnumerationOptions AnyEntry = new() { AttributesToSkip = 0 };

    /// <returns>The full path, or null when there is no such file.</returns>
    public static string? Find(string folder, string listed)
    {
        if (listed.Contains('\0'))
            return null;
        string portable = listed.Replace('\\', '/');
        string[] spellings = [Path.GetFullPath(listed, folder), Path.GetFullPath(portable, folder)];
        string? found = spellings.FirstOrDefault(File.Exists) ?? InAnyCase(spellings[1]);
        return File.Exists(found) ? found : null;
    }

    // Windows ignores case, so a table that worked there may have it wrong. Only a sole match will do.
    private static string? InAnyCase(string path)
    {
        string found = Path.GetPathRoot(path)!;
        foreach (string part in path[found.Length..].Split(Path.DirectorySeparatorChar))
        {
            if (Path.Exists(Path.Join(found, part)))
                found = Path.Join(found, part);
            else if (Directory.Exists(found) && Entries(found, part) is [string sole])
                found = sole;
            else
                return null;
        }
        return found;
    }

    private static string[] Entries(string folder, string name) =>
    [
        .. Directory.EnumerateFileSystemEntries(folder, "*", AnyEntry)
            .Where(entry => Path.GetFileName(entry).Equals(name, StringComparison.OrdinalIgnoreCase)),
    ];
}
