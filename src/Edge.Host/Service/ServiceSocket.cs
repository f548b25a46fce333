using System.Text.Json;
using Edge.Host.Messages;
using Edge.Station.Commands;

namespace Edge.Host.Service;

/// <summary>
/// Where upkeep commands reach the daemon that runs on a config file. Unlike the control socket it outlives a restart of
/// the station, works when the data folder does not, and takes calls that must never be made over MQTT. What was asked
/// for lasts only while the caller stays connected, so a caller that dies leaves nothing behind.
/// </summary>
internal static class ServiceSocket
{
    public const string Try = "try", Pause = "pause", Report = "report";

    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite, Group = UnixFileMode.GroupRead | UnixFileMode.GroupWrite;

    private static readonly TimeSpan TrialPatience = TimeSpan.FromMinutes(4);

    /// <summary>The installed service's group may configure it.</summary>
    public static Task<LocalSocket?> TryListenAsync(string configPath, Action<LocalCall> take) =>
        LocalSocket.TryListenAsync(PathFor(configPath), RuntimeFolder.For(configPath) is null ? Owner : Owner | Group, take);

    /// <inheritdoc cref="LocalSocket.CallAsync"/>
    public static Task<LocalCall?> CallAsync(string configPath, string name, Action<Utf8JsonWriter>? details = null) =>
        LocalSocket.CallAsync(PathFor(configPath), name, Json.Object(json => details?.Invoke(json)), name == Report ? LocalSocket.Patience : TrialPatience);

    private static string PathFor(string configPath) => RuntimeFolder.For(configPath)?.SocketPath ?? Path.GetFullPath(configPath) + ".sock";
}
