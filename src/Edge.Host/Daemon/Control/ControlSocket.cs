using System.Buffers;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Edge.Host.Mqtt;

namespace Edge.Host.Daemon.Control;

/// <summary>
/// Lets commands on the box itself reach the daemon, whatever state the broker is in. It is a Unix socket in the data
/// folder, so whoever may use the store may use it. A call is <c>NAME {json}</c>, and the answer is the command's reply.
/// </summary>
internal sealed class ControlSocket : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(15);

    private readonly Socket _listener = NewSocket();

    /// <summary>It listens once the station holds the folder's lock, since it replaces a socket that is already there.</summary>
    public ControlSocket(Task folderOwned, string folder, CommandDesk commands, Log log) => _ = ListenAsync(folderOwned, folder, commands, log);

    /// <returns>The reply, or null when no daemon is running on the folder.</returns>
    /// <exception cref="IOException">The daemon is there, but does not answer or may not be reached.</exception>
    public static async Task<JsonElement?> AskAsync(string folder, string command, string json = "{}")
    {
        using Socket socket = NewSocket();
        using var deadline = new CancellationTokenSource(Deadline);
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(PathIn(folder)), deadline.Token);
            await socket.SendAsync(Encoding.UTF8.GetBytes($"{command} {json}"), deadline.Token);
            socket.Shutdown(SocketShutdown.Send);
            return JsonElement.Parse(await ReadAllAsync(socket, 1 << 20, deadline.Token));
        }
        catch (Exception failure) when (failure is ArgumentException or SocketException { SocketErrorCode: SocketError.AddressNotAvailable or SocketError.ConnectionRefused })
        {
            return null;
        }
        catch (Exception failure) when (failure is SocketException or OperationCanceledException or JsonException)
        {
            bool denied = failure is SocketException { SocketErrorCode: SocketError.AccessDenied };
            throw new IOException($"{PathIn(folder)}: {(denied ? "access is denied. Run the command with sudo" : "the station does not answer")}.", failure);
        }
    }

    public void Dispose() => _listener.Dispose();

    private static string PathIn(string folder) => Path.Combine(folder, "control.sock");

    private static Socket NewSocket() => new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);

    private static async Task<byte[]> ReadAllAsync(Socket socket, int mostBytes, CancellationToken deadline)
    {
        var bytes = new ArrayBufferWriter<byte>();
        while (bytes.WrittenCount <= mostBytes && await socket.ReceiveAsync(bytes.GetMemory(4096), deadline) is > 0 and int count)
            bytes.Advance(count);
        return bytes.WrittenSpan.ToArray();
    }

    private static async Task ServeAsync(Socket caller, CommandDesk commands)
    {
        using (caller)
        {
            using var deadline = new CancellationTokenSource(Deadline);
            byte[] call = await ReadAllAsync(caller, 2 * CommandDesk.MaxBytes, deadline.Token);
            int space = Math.Max(0, Array.IndexOf(call, (byte)' '));
            await caller.SendAsync(
                await commands.AnswerAsync(Encoding.UTF8.GetString(call, 0, space), new(call.AsMemory(space))).WaitAsync(deadline.Token), deadline.Token);
        }
    }

    // It ends by failing when the listener is disposed. A call that fails only closes its own connection.
    private async Task ListenAsync(Task folderOwned, string folder, CommandDesk commands, Log log)
    {
        await folderOwned;
        try
        {
            File.Delete(PathIn(folder));
            _listener.Bind(new UnixDomainSocketEndPoint(PathIn(folder)));
            _listener.Listen();
        }
        catch (Exception failure) when (failure is SocketException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            log.Warn($"{PathIn(folder)} cannot be opened, so commands on this box cannot reach the station. Use a short, writable station.data_dir.");
            return;
        }
        while (true)
            _ = ServeAsync(await _listener.AcceptAsync(), commands);
    }
}
