namespace Edge.Host.Terminal;

/// <summary>Output that only the person who asked for it should read.</summary>
internal static class PrivateFile
{
    /// <exception cref="InvalidDataException">The file exists, or its folder does not.</exception>
    public static FileStream CreateNew(string path)
    {
        if (path.Length == 0 || Path.Exists(path))
            throw new InvalidDataException($"'{path}' exists or is no file name, and nothing is replaced. Choose another name.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InvalidDataException($"{path}: its folder does not exist. Create it, or choose another.");
        var creating = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            creating.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        return new FileStream(path, creating);
    }
}
