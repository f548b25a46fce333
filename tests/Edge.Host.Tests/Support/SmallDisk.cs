namespace Edge.Host.Tests.Support;

/// <summary>A small file system of its own on a folder, which can really be filled. Mounting it takes root, or CI's sudo.</summary>
internal sealed class SmallDisk : IDisposable
{
    private readonly string _folder;

    public SmallDisk(string folder, int megabytes)
    {
        _folder = Directory.CreateDirectory(folder).FullName;
        Needs.That(AsRoot("mount", "-t", "tmpfs", "-o", $"size={megabytes}m,mode=1777", "tmpfs", _folder), "a file system cannot be mounted without root");
    }

    private string Filler => Path.Combine(_folder, "filler");

    public void Fill()
    {
        using var file = new FileStream(Filler, FileMode.Append, FileAccess.Write, FileShare.None, bufferSize: 0);
        byte[] block = new byte[1 << 20];
        Assert.ThrowsAny<IOException>(void () =>
        {
            while (true)
                file.Write(block);
        });
    }

    public void Free() => File.Delete(Filler);

    public void Dispose() => AsRoot("umount", "--lazy", _folder);

    private static bool AsRoot(string program, params string[] arguments)
    {
        if (!Environment.IsPrivilegedProcess && Environment.GetEnvironmentVariable("CI") != "true")
            return false;
        using Child child = Environment.IsPrivilegedProcess ? new(program, arguments) : new("sudo", ["-n", program, .. arguments]);
        return child.Wait() == 0;
    }
}
