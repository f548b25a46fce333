using System.Net.Sockets;
using System.Text.Json;

namespace Edge.Station.Commands;

/// <summary>How commands on the box itself reach the daemon: a Unix socket that takes <see cref="LocalCall"/>s. Its file's mode says who may call.</summary>
internal sealed class LocalSocket : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly Socket _listener;

    private LocalSocket(Socket listener, Action<LocalCall> take)
    {
        _listener = listener;
        _ = AcceptAsync(take);
    }

    /// <summary><paramref name="take"/> owns each call. With no mode the umask decides.</summary>
    /// <returns>Null when the socket cannot be made, or another daemon has it.</returns>
    public static async Task<LocalSocket?> TryListenAsync(string path, UnixFileMode? mode, Action<LocalCall> take)
    {
        Socket listener = NewSocket();
        try
        {
            using Socket? other = await ConnectAsync(path);
            if (other is null)
            {
                File.Delete(path);
                listener.Bind(new UnixDomainSocketEndPoint(path));
                if (mode is { } wanted && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(path, wanted);
                listener.Listen();
                return new LocalSocket(listener, take);
            }
        }
        catch (Exception failure) when (failure is SocketException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The station runs without it.
        }
        listener.Dispose();
        return null;
    }

    /// <returns>The call, with its answer heard, or null when no daemon is listening there.</returns>
    /// <exception cref="IOException">The daemon is there, but does not answer or may not be reached.</exception>
    public static async Task<LocalCall?> CallAsync(string path, string name, byte[] json, TimeSpan patience)
    {
        if (await ConnectAsync(path) is not { } socket)
            return null;
        var call = new LocalCall(socket);
        call.Ask(name, json);
        if (await call.ListenAsync(patience) && call.Heard.ValueKind == JsonValueKind.Object)
            return call;
        call.Dispose();
        throw new IOException("the station stopped, or does not answer, so nothing was changed. See `journalctl -u attention-edge`.");
    }

    public void Dispose() => _listener.Dispose();

    private static Socket NewSocket() => new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);

    private static async Task<Socket?> ConnectAsync(string path)
    {
        Socket socket = NewSocket();
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(path));
            return socket;
        }
        catch (Exception failure) when (failure is SocketException or ArgumentException)
        {
            socket.Dispose();
            if (failure is SocketException { SocketErrorCode: SocketError.AccessDenied })
                throw new IOException($"{path}: access is denied. Run the command with sudo.", failure);
            return null;
        }
    }

    private static async Task ReceiveAsync(LocalCall call, Action<LocalCall> take)
    {
        if (await call.ListenAsync(Patience))
            take(call);
        else
            call.Dispose();
    }

    // It ends by failing when the listener is disposed. A call that fails only closes its own connection.
    private async Task AcceptAsync(Action<LocalCall> take)
    {
        while (true)
            _ = ReceiveAsync(new LocalCall(await _listener.AcceptAsync()), take);
    }
}
