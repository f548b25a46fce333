using System.Net;
using Edge.Config.Reading;

namespace Edge.Config.Sections;

public sealed class MqttSettings
{
    private const string Embedded = "embedded";

    internal MqttSettings(Section keys)
    {
        string broker = keys.Text("broker", Embedded, "\"embedded\", or an external broker as mqtt://host:1883 or mqtts://host:8883.", CheckBroker);
        ExternalBroker = broker == Embedded ? null : new Uri(broker);
        Listen = keys.Endpoint("listen", "127.0.0.1:1883", "Where the embedded broker listens.");
        keys.Require(
            ExternalBroker is not null || IPAddress.IsLoopback(Listen.Address),
            "mqtt.listen must be a loopback address, because the embedded broker has no accounts. Use an external broker to reach other machines.",
            "listen");
        Username = keys.Text("username", "", "This station's account on an external broker.");
        Password = keys.Secret("password", "Its password.");
        Speaks311 = keys.Text("protocol", "5", "The MQTT version spoken to an external broker: \"5\" or \"3.1.1\".", version =>
            version is "5" or "3.1.1" ? null : "must be \"5\" or \"3.1.1\"") == "3.1.1";
    }

    /// <summary>Null for the embedded broker.</summary>
    public Uri? ExternalBroker { get; }

    public IPEndPoint Listen { get; }

    public string Username { get; }

    public string Password { get; }

    public bool Speaks311 { get; }

    private static string? CheckBroker(string broker) =>
        broker == Embedded ? null
        : !Uri.TryCreate(broker, UriKind.Absolute, out Uri? url) || url is not { Scheme: "mqtt" or "mqtts", Host.Length: > 0, PathAndQuery: "/" or "", Port: not 0 }
            ? "must be \"embedded\", \"mqtt://host:1883\" or \"mqtts://host:8883\""
        : url.UserInfo.Length > 0 ? "must not hold credentials; use mqtt.username and mqtt.password"
        : null;
}
