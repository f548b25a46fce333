using System.Net;
using Edge.Config.Reading;

namespace Edge.Config.Sections;

/// <summary>A PEM certificate, followed by its chain, and its unencrypted key.</summary>
public sealed record PemFiles(string CertificatePath, string KeyPath);

public sealed class MqttSettings
{
    private const string Embedded = "embedded";
    private const int ShortestPassword = 8;

    internal MqttSettings(Section keys)
    {
        string broker = keys.Text("broker", Embedded, "\"embedded\", or an external broker as mqtt://host:1883 or mqtts://host:8883.", CheckBroker);
        ExternalBroker = broker == Embedded ? null : new Uri(broker);
        Listen = keys.Endpoint("listen", "127.0.0.1:1883", "Where the embedded broker listens. Beyond loopback it needs an account.");
        Username = keys.Text("username", "", "This station's account on an external broker. On the embedded one, an account that may send every command.");
        Password = keys.Secret("password", "Its password.");
        DisplayAccounts =
            [.. keys.Secrets("display_accounts", "Accounts on the embedded broker that may only read and acknowledge, each as \"name:password\".", CheckAccount)
            .Select(account => account.Split(':', 2)).Select(parts => (parts[0], parts[1]))];
        if (ExternalBroker is null)
            CheckEmbedded(keys);

        ServerIdentity = Identity(keys, "tls_certificate", "tls_key", "With it the embedded broker speaks only TLS.");
        CaPath = keys.Path("ca_file", "", "PEM certificates to trust for an mqtts:// broker, in place of the system's.");
        ClientIdentity = Identity(keys, "client_certificate", "client_key", "It is shown to an mqtts:// broker.");
        keys.Require(
            ExternalBroker?.Scheme != "mqtt" || (CaPath is null && ClientIdentity is null),
            "mqtt.ca_file and mqtt.client_certificate have no effect on mqtt://, which is not encrypted. Use mqtts://.",
            "ca_file", "client_certificate");
        Speaks311 = keys.Text("protocol", "5", "The MQTT version spoken to an external broker: \"5\" or \"3.1.1\".", version =>
            version is "5" or "3.1.1" ? null : "must be \"5\" or \"3.1.1\"") == "3.1.1";
        HomeAssistant = keys.Flag("home_assistant", false, "Announce the station to Home Assistant, under the topic homeassistant/.");
    }

    /// <summary>Null for the embedded broker.</summary>
    public Uri? ExternalBroker { get; }

    public IPEndPoint Listen { get; }

    public string Username { get; }

    public string Password { get; }

    public IReadOnlyList<(string Name, string Password)> DisplayAccounts { get; }

    public PemFiles? ServerIdentity { get; }

    public string? CaPath { get; }

    public PemFiles? ClientIdentity { get; }

    public bool Speaks311 { get; }

    public bool HomeAssistant { get; }

    private static PemFiles? Identity(Section keys, string certificateKey, string keyKey, string use)
    {
        string? certificate = keys.Path(certificateKey, "", $"A PEM certificate, followed by its chain. {use}");
        string? key = keys.Path(keyKey, "", "Its unencrypted PEM private key.");
        keys.Require(certificate is null == key is null, $"mqtt.{certificateKey} and mqtt.{keyKey} go together.", certificateKey, keyKey);
        return certificate is null || key is null ? null : new(certificate, key);
    }

    private static string? CheckAccount(string account) =>
        account.Split(':', 2) is [{ Length: > 0 }, { Length: >= ShortestPassword }]
            ? null : $"must be \"name:password\", with passwords of at least {ShortestPassword} characters";

    private static string? CheckBroker(string broker) =>
        broker == Embedded ? null
        : !Uri.TryCreate(broker, UriKind.Absolute, out Uri? url)
            || url is not { Scheme: "mqtt" or "mqtts", Host.Length: > 0, PathAndQuery: "/" or "", Port: not 0 }
            ? "must be \"embedded\", \"mqtt://host:1883\" or \"mqtts://host:8883\""
        : url.UserInfo.Length > 0 ? "must not hold credentials; use mqtt.username and mqtt.password"
        : null;

    private void CheckEmbedded(Section keys)
    {
        string[] names = [.. DisplayAccounts.Select(account => account.Name).Append(Username).Where(name => name.Length > 0)];
        keys.Require(
            Username.Length == 0 ? Password.Length == 0 : Password.Length >= ShortestPassword,
            $"mqtt.username and mqtt.password go together, and the password needs at least {ShortestPassword} characters.",
            "password", "username");
        keys.Require(names.Distinct().Count() == names.Length, "two accounts of the embedded broker have the same name.", "display_accounts");
        keys.Require(
            IPAddress.IsLoopback(Listen.Address) || names.Length > 0,
            "mqtt.listen is beyond loopback, where anyone could read states and silence alerts. Set mqtt.display_accounts, or mqtt.username and mqtt.password.",
            "listen", "display_accounts");
    }
}
