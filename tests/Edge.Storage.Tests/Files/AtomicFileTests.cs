using System.Runtime.Versioning;
using Edge.Storage.Files;

namespace Edge.Storage.Tests.Files;

[UnsupportedOSPlatform("windows")]
public sealed class AtomicFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Until_a_write_is_complete_the_old_file_is_whole_and_a_failure_leaves_nothing_else()
    {
        string path = _folder.Write("config.toml", "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("ne"u8);
            stream.Flush(flushToDisk: true);
            Assert.Equal("old", File.ReadAllText(path));
            throw new IOException("the power has gone");
        }));
        Assert.Equal(["old"], Directory.GetFiles(_folder.Root).Select(File.ReadAllText));
    }

    [Fact]
    public void A_new_private_file_is_closed_to_other_users()
    {
        AtomicFile.WritePrivate(_folder["config.toml"], [1], like: _folder["absent"]);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead, File.GetUnixFileMode(_folder["config.toml"]));
    }

    public void Dispose() => _folder.Dispose();
}
