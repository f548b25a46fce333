using System.Security.Cryptography;
using System.Text;
using Edge.Config.Sections;

namespace Edge.Network.Mqtt.Broker;

internal enum Role
{
    /// <summary>The daemon itself, by a password that is made at each start and never leaves the process.</summary>
    Station,

    /// <summary>Anyone at all, which the config allows only on loopback and only when there are no accounts.</summary>
    Local,
    Control,
    Display,
}

/// <summary>Who may connect to the embedded broker, and what they may publish and read.</summary>
/// <param name="settings">The accounts.</param>
/// <param name="station">This station's id.</param>
/// <param name="historyNeedsSignIn">The pages have a supervisor's password, and the broker must not be a way round it.</param>
internal sealed class BrokerRules(MqttSettings settings, string station, bool historyNeedsSignIn)
{
    public const string StationUser = "$station";

    private readonly Topics _topics = new(station);

    public string StationPassword { get; } = RandomNumberGenerator.GetHexString(32);

    /// <returns>Null for a client that is refused.</returns>
    public Role? SignIn(string sessionId, string? name, string? password)
    {
        bool Is(string account, string secret) =>
            name == account && CryptographicOperations.FixedTimeEquals(Digest(password ?? ""), Digest(secret));

        if (name == StationUser)
            return Is(StationUser, StationPassword) ? Role.Station : null;

        // Nobody else may pass for the station.
        if (sessionId == ClientConnection.SessionId(name, _topics.ClientId))
            return null;
        if (settings.Username.Length == 0 && settings.DisplayAccounts.Count == 0)
            return Role.Local;
        if (settings.Username.Length > 0 && Is(settings.Username, settings.Password))
            return Role.Control;
        return settings.DisplayAccounts.Any(account => Is(account.Name, account.Password)) ? Role.Display : null;
    }

    /// <summary>Nobody but the station speaks for the station. It covers wills too.</summary>
    public bool MayPublish(Role role, string topic, bool retained)
    {
        if (topic.AsSpan().ContainsAny('+', '#') || !MayRead(role, topic))
            return false;
        bool isInput = topic == _topics.Flight || topic.StartsWith(_topics.Command(""), StringComparison.Ordinal);
        return role switch
        {
            Role.Station => true,
            Role.Local => isInput || !topic.StartsWith(_topics.Prefix, StringComparison.Ordinal),
            Role.Control => (isInput || topic == HistoryTopics.Request(station)) && !retained,
            _ => topic == _topics.Command("ack") && !retained,
        };
    }

    /// <summary>Everything but history, which is personal, is for everyone who may connect.</summary>
    public bool MayRead(Role role, string topic) =>
        !HistoryTopics.Holds(topic) || role is Role.Station or Role.Control || (role == Role.Local && !historyNeedsSignIn);

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
