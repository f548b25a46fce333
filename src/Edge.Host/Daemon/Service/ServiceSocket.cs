using System.Net.Sockets;
using System.Text.Json;

namespace Edge.Host.Daemon.Service;

/// <summary>
/// How upkeep commands reach the daemon that runs on a config file. Unlike the control socket it outlives a restart of
/// the station, works when the data folder does not, and takes calls that must never be made over MQTT.
/// </summary>
internal sealed class ServiceSocket : IDisposable
{
    private static readonly TimeSpan RequestDeadline = TimeSpan.FromSeconds(15), AnswerDeadline = TimeSpan.FromMinutes(4);

    private readonly Socket _listener;

    private ServiceSocket(Socket listener, Action<ServiceCall> take)
    {
        _listener = listener;
        _ = AcceptAsync(take);
    }

    /// <summary><paramref name="take"/> owns each call. Null when the socket cannot be made, or another daemon has it.</summary>
    public static async Task<ServiceSocket?> TryListenAsync(string configPath, Action<ServiceCall> take)
    {
        string path = PathFor(configPath);
        Socket listener = NewSocket();
        try
        {
            using Socket? other = await ConnectAsync(path);
            if (other is null)
            {
                File.Delete(path);
                listener.Bind(new UnixDomainSocketEndPoint(path));
                if (!OperatingSystem.IsWindows())
                    File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
                listener.Listen();
                return new ServiceSocket(listener, take);
            }
        }
        catch (Exception failure) when (failure is SocketException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The station runs without it.
        }
        listener.Dispose();
        return null;
    }

    /// <returns>The call, with its answer heard, or null when no daemon is running on that file.</returns>
    /// <exception cref="IOException">The daemon is there, but does not answer or may not be reached.</exception>
    public static async Task<ServiceCall?> CallAsync(string configPath, string verb, Action<Utf8JsonWriter>? details = null)
    {
        if (await ConnectAsync(PathFor(configPath)) is not { } socket)
            return null;
        var call = new ServiceCall(socket);
        call.Say(json =>
        {
            json.WriteString("verb", verb);
            details?.Invoke(json);
        });
        if (await call.ListenAsync(verb == StationService.Report ? RequestDeadline : AnswerDeadline))
            return call;
        call.Dispose();
        throw new IOException("the station stopped, or does not answer, so nothing was changed. See `journalctl -u attention-edge`.");
    }

    public void Dispose() => _listener.Dispose();

    private static string PathFor(string configPath) => RuntimeFolder.For(configPath)?.SocketPath ?? Path.GetFullPath(configPath) + ".sock";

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
            return failure is SocketException { SocketErrorCode: SocketError.AccessDenied }
                ? throw new IOException($"{path}: access is denied. Run the command with sudo.", failure)
                : null;
        }
    }

    private static async Task ReceiveAsync(ServiceCall call, Action<ServiceCall> take)
    {
        if (await call.ListenAsync(RequestDeadline))
            take(call);
        else
            call.Dispose();
    }

    // It ends by failing when the listener is disposed.
    private async Task AcceptAsync(Action<ServiceCall> take)
    {
        while (true)
            _ = ReceiveAsync(new ServiceCall(await _listener.AcceptAsync()), take);
    }
}
