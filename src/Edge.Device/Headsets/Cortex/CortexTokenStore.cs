using System.Security.Cryptography;
using System.Text;

namespace Edge.Device.Headsets.Cortex;

/// <summary>
/// Keeps the Cortex token across reconnects and restarts, because getting the first one needs the internet and renewing it
/// does not. It is a secret, so only the file's owner can read it. Without a usable file it is kept in memory alone.
/// </summary>
internal sealed class CortexTokenStore
{
    private readonly string? _path;
    private readonly bool _mayWrite;

    // A token belongs to one application and licence, and must not outlive a change of either.
    private readonly string _owner;

    public CortexTokenStore(CortexOptions options)
    {
        _path = options.TokenFile;
        _mayWrite = options.MayWriteTokenFile;
        _owner = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{options.ClientId}\n{options.Licence}")));
        Token = Load();
    }

    public string? Token { get; private set; }

    public void Keep(string token)
    {
        Token = token;
        if (_path is null || !_mayWrite)
            return;
        string draft = _path + ".new";
        var creating = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            creating.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            File.Delete(draft);
            using (var file = new FileStream(draft, creating))
            {
                file.Write(Encoding.UTF8.GetBytes($"{_owner}\n{token}\n"));
                file.Flush(flushToDisk: true);
            }
            File.Move(draft, _path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A bad disk must not cost the headset. The store reports it.
        }
    }

    private string? Load()
    {
        try
        {
            return _path is not null && File.ReadAllLines(_path) is [var owner, { Length: > 0 } token] && owner == _owner ? token : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
