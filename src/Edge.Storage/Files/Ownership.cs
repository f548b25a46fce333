using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Edge.Storage.Files;

/// <summary>Keeps a command that is run with sudo from leaving files that the service cannot use. It acts on Linux only.</summary>
public static class Ownership
{
    // From statx(2), whose layout is the same on every processor.
    private const int CurrentFolder = -100, DoNotFollowLinks = 0x100, OwnerAndGroup = 0x18, StatusWords = 64, OwnerWord = 5, GroupWord = 6;

    // EEG is personal, so other users of the machine get no access.
    private const UnixFileMode FolderMode = (UnixFileMode)0b111_101_000;

    /// <summary>Creates the missing folders of a file. Under root, they and a new, empty file go to the owner of the folder above.</summary>
    public static void Provide(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        CreateFolder(folder);
        if (!Environment.IsPrivilegedProcess || OwnerOf(folder) is not { User: not 0 } || Path.Exists(path))
            return;
        try
        {
            using SafeFileHandle file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
            Copy(folder, file);
        }
        catch (IOException) when (Path.Exists(path))
        {
            // The service has just made it.
        }
    }

    /// <summary>Whether root owns the path itself, rather than what it may link to.</summary>
    internal static bool IsRoots(string path) => OwnerOf(path, DoNotFollowLinks) is { User: 0 };

    /// <summary>Only root can give a file away, so for anyone else this may do nothing.</summary>
    internal static void Copy(string from, SafeFileHandle to)
    {
        if (OwnerOf(from) is var (user, group))
            _ = ChangeOwner((int)to.DangerousGetHandle(), user, group);
    }

    private static void CreateFolder(string folder)
    {
        if (Directory.Exists(folder) || Path.GetDirectoryName(folder) is not { } above)
            return;
        CreateFolder(above);
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, FolderMode);
        if (Environment.IsPrivilegedProcess && OwnerOf(above) is var (user, group))
            _ = ChangeOwner(Native(folder), user, group);
    }

    private static (uint User, uint Group)? OwnerOf(string path, int flags = 0)
    {
        uint[] status = new uint[StatusWords];
        bool known = OperatingSystem.IsLinux() && Status(CurrentFolder, Native(path), flags, OwnerAndGroup, status) == 0;
        return known ? (status[OwnerWord], status[GroupWord]) : null;
    }

    private static byte[] Native(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Status(int folder, byte[] path, int flags, uint mask, [Out] uint[] status);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, uint user, uint group);

    [DllImport("libc", EntryPoint = "lchown")]
    private static extern int ChangeOwner(byte[] path, uint user, uint group);
}
