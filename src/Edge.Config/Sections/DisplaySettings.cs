using System.Net;
using Edge.Config.Reading;

namespace Edge.Config.Sections;

public enum FlightUnits
{
    Metric,
    Aviation,
}

public sealed class DisplaySettings
{
    private const int ShortestPassword = 8;

    internal DisplaySettings(Section keys)
    {
        Enabled = keys.Flag("enabled", true, "Whether the station serves its own pages.");
        Listen = keys.Endpoint("listen", "127.0.0.1:8080", "Where the display's pages are served.");
        Username = keys.Text("username", "", "The name that browsers sign in with. Needed beyond loopback.", name =>
            name.Any(c => c == ':' || char.IsControl(c)) ? "must not hold a colon or a control character" : null);
        Password = keys.Secret("password", $"Its password, of at least {ShortestPassword} characters.");
        keys.Require(
            Username.Length == 0 ? Password.Length == 0 : Password.Length >= ShortestPassword,
            $"display.username and display.password go together, and the password needs at least {ShortestPassword} characters.",
            "password", "username");
        keys.Require(
            MayListenOn(Listen),
            "display.listen is beyond loopback, where anyone could read states and silence alerts. Set display.username and display.password.",
            "listen");
        SupervisorUsername = keys.Text(
            "supervisor_username", "", "The name that opens history and reviews. Without one, only a browser on this machine sees them.");
        SupervisorPassword = keys.Secret("supervisor_password", $"Its password, of at least {ShortestPassword} characters.");
        keys.Require(
            SupervisorUsername.Length == 0 ? SupervisorPassword.Length == 0 : SupervisorPassword.Length >= ShortestPassword,
            $"display.supervisor_username and display.supervisor_password go together, and the password needs at least {ShortestPassword} characters.",
            "supervisor_password", "supervisor_username");
        CertificatePath = keys.Path("tls_certificate", "", "A PEM certificate, followed by its chain. With it the pages are served over HTTPS.");
        KeyPath = keys.Path("tls_key", "", "Its unencrypted PEM private key.");
        keys.Require(
            CertificatePath is null == KeyPath is null, "display.tls_certificate and display.tls_key go together.", "tls_certificate", "tls_key");
        Hosts = keys.Texts("hosts", "Names that the pages may be opened by, besides IP addresses, localhost and this machine's name.", host =>
            Uri.CheckHostName(host) == UriHostNameType.Dns ? null : "must be host names, without a scheme or port");
        Units = keys.Choice("units", FlightUnits.Metric, "The cockpit's flight readouts: metres and m/s, or feet and knots.");
    }

    public bool Enabled { get; }

    public IPEndPoint Listen { get; }

    /// <summary>Empty when browsers need not sign in.</summary>
    public string Username { get; }

    public string Password { get; }

    /// <summary>Empty when there is no supervisor's sign-in.</summary>
    internal string SupervisorUsername { get; }

    internal string SupervisorPassword { get; }

    public string? CertificatePath { get; }

    public string? KeyPath { get; }

    public IReadOnlyList<string> Hosts { get; }

    public FlightUnits Units { get; }

    public bool MayListenOn(IPEndPoint endpoint) => IPAddress.IsLoopback(endpoint.Address) || Username.Length > 0;
}
