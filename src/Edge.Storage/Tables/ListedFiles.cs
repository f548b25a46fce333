using Edge.Storage.Text;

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

    /// <summary>What to say when <see cref="Find"/> has found nothing.</summary>
    public static string Objection(string folder, string listed, string tableName) => listed.Length == 0
        ? "the row names no file. Give one on every row, or remove the row."
        : $"there is no file {Quoting.Quote(listed)}. Give its path from the {tableName}'s folder, {folder}.";

    /// <summary>What to say of a row that names no file and has nothing else that an entry needs, such as a total or a note.</summary>
    public static string StrayRow(TableReader table)
    {
        string text = string.Join(' ', Enumerable.Range(0, table.Width).Select(column => table[column].ToString())).Trim();
        return $"the row {Quoting.Quote(text)} is not an entry. Remove it, or start it with # to make it a comment.";
    }

    // Windows ignores case, so a table that worked there may have it wrong, and a Mac spells accents its own way. Only a sole match will do.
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
            .Where(entry => Accents.Compose(Path.GetFileName(entry)).Equals(Accents.Compose(name), StringComparison.OrdinalIgnoreCase)),
    ];
}
