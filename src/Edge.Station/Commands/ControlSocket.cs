using System.Text;
using System.Text.Json;
using Edge.Station.Diagnostics;

namespace Edge.Station.Commands;

/// <summary>
/// The station's commands on a <see cref="LocalSocket"/> in the data folder, so whoever may use the store may use them, whatever the broker does.
/// </summary>
internal sealed class ControlSocket : IDisposable
{
    private readonly Task<LocalSocket?> _listening;

    /// <summary>It listens once the station holds the folder's lock.</summary>
    public ControlSocket(Task folderOwned, string folder, CommandRouter commands, Log log) => _listening = ListenAsync(folderOwned, folder, commands, log);

    /// <returns>The reply, or null when no daemon is running on the folder.</returns>
    /// <exception cref="IOException">The daemon is there, but does not answer or may not be reached.</exception>
    public static async Task<JsonElement?> AskAsync(string folder, string command, string json = "{}")
    {
        using LocalCall? call = await LocalSocket.CallAsync(PathIn(folder), command, Encoding.UTF8.GetBytes(json), LocalSocket.Patience);
        return call?.Heard;
    }

    public void Dispose() => _listening.ContinueWith(
        listening => listening.Result?.Dispose(), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    private static string PathIn(string folder) => Path.Combine(folder, "control.sock");

    private static async Task<LocalSocket?> ListenAsync(Task folderOwned, string folder, CommandRouter commands, Log log)
    {
        await folderOwned;
        LocalSocket? socket = await LocalSocket.TryListenAsync(PathIn(folder), mode: null, call => _ = AnswerAsync(call, commands));
        if (socket is null)
            log.Warn($"{PathIn(folder)} cannot be opened, so commands on this box cannot reach the station. Use a short, writable station.data_dir.");
        return socket;
    }

    private static async Task AnswerAsync(LocalCall call, CommandRouter commands)
    {
        using (call)
            call.Say(await commands.AnswerAsync(call.Name, call.Payload, CommandOrigin.Remote).WaitAsync(LocalSocket.Patience));
    }
}
