using Edge.Config.Reading;

namespace Edge.Config.Sections;

/// <summary>The <c>cortex_</c> keys of <c>[headset]</c>.</summary>
public sealed class CortexSettings
{
    internal CortexSettings(Section keys, string dataFolder)
    {
        TokenFile = Path.Combine(dataFolder, "cortex.token");
        Url = new Uri(keys.Text("cortex_url", "wss://localhost:6868", "Where Emotiv's Cortex service listens.", text =>
            Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url is { Scheme: "wss", UserInfo: "" } ? null
                : "must be like \"wss://localhost:6868\""));
        ClientId = keys.Text("cortex_client_id", "", "The id of your Cortex application.");
        ClientSecret = keys.Secret("cortex_client_secret", "Its secret.");
        CaFile = keys.Path("cortex_ca_file", "", "PEM certificates to trust for Cortex, and for nothing else. Empty trusts the system's.");
        CertificateName = HeadsetSettings.OrNull(keys.Text(
            "cortex_certificate_name", "", "The name on Cortex's certificate, when it is not the URL's host.",
            name => name.Length == 0 || Uri.CheckHostName(name) != UriHostNameType.Unknown ? null
                : "must be a host name, such as \"localhost\""));
        Licence = HeadsetSettings.OrNull(keys.Secret("cortex_licence", "The licence key, for an account that has several."));
        Debit = keys.Whole("cortex_debit", 0, 0, 1000, "Sessions to draw from the licence when Cortex refuses to activate one.");
    }

    public Uri Url { get; }

    public string ClientId { get; }

    public string ClientSecret { get; }

    public string? CaFile { get; }

    public string? CertificateName { get; }

    public string? Licence { get; }

    public int Debit { get; }

    /// <summary>Where the box keeps the token that Cortex gave it.</summary>
    internal string TokenFile { get; }
}
