using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Edge.Storage.Files;

/// <summary>Replaces a file so that a failure or a power cut leaves the old one or the new one, whole.</summary>
public static class AtomicFile
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void Write(string path, byte[] bytes) => Write(path, stream => stream.Write(bytes));

    public static void Write(string path, Action<FileStream> write) => Write(path, write, like: path, isPrivate: false);

    /// <summary>
    /// For secrets. The file gets the owner and mode of <paramref name="like"/>, and is never more open than that on the
    /// way. If there is no such file, it is readable by its folder's owner and group.
    /// </summary>
    public static void WritePrivate(string path, byte[] bytes, string like) => Write(path, stream => stream.Write(bytes), like, isPrivate: true);

    private static void Write(string path, Action<FileStream> write, string like, bool isPrivate)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string draft = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows() && isPrivate)
                options.UnixCreateMode = OwnerOnly;
            using (var stream = new FileStream(draft, options))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(like) is var known && (known || isPrivate))
                {
                    Ownership.Copy(known ? like : folder, stream.SafeFileHandle);
                    File.SetUnixFileMode(stream.SafeFileHandle, known ? File.GetUnixFileMode(like) : OwnerOnly | UnixFileMode.GroupRead);
                }
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(draft, path, overwrite: true);
        }
        catch when (File.Exists(draft))
        {
            File.Delete(draft);
            throw;
        }
        FlushFolder(folder);
    }

    // The rename itself is only safe once the folder is on the disk, and .NET will not open a folder.
    private static void FlushFolder(string folder)
    {
        if (!OperatingSystem.IsLinux() || Open(Encoding.UTF8.GetBytes(folder + '\0'), flags: 0) is not (>= 0 and int descriptor))
            return;
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
