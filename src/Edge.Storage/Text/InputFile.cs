namespace Edge.Storage.Text;

/// <summary>Opens a file that the user named, and blames the input when that fails.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
            throw new InvalidDataException($"{path}: this is a folder. Name a file in it.");
        try
        {
            // A recorder or a spreadsheet may still have the file open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InvalidDataException($"{path}: there is no such file. Check the name and the folder.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException($"{path}: the file cannot be opened ({e.Message}). Check its name and permissions.", e);
        }
    }
}
