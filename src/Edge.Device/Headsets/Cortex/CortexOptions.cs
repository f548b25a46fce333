namespace Edge.Device.Headsets.Cortex;

/// <summary>How to reach Emotiv's Cortex service, and which of its headsets belongs to this station.</summary>
public sealed record CortexOptions
{
    public Uri Url { get; init; } = new("wss://localhost:6868");

    public string ClientId { get; init; } = "";

    public string ClientSecret { get; init; } = "";

    /// <summary>Such as <c>EPOCX-E50207A1</c>. No other headset is ever used. A scan does not need it.</summary>
    public string? HeadsetId { get; init; }

    /// <summary>PEM certificates that are the only roots trusted on this connection. Null leaves it to the system's roots.</summary>
    public string? CaFile { get; init; }

    /// <summary>The name that the certificate must carry, when it is not the host of <see cref="Url"/>.</summary>
    public string? CertificateName { get; init; }

    /// <summary>The licence key, for an account that has several.</summary>
    public string? Licence { get; init; }

    /// <summary>Sessions to draw from the licence when Cortex refuses to activate one.</summary>
    public int Debit { get; init; }

    /// <summary>Where the token is kept between runs. Null keeps it in memory alone.</summary>
    internal string? TokenFile { get; init; }

    internal bool MayWriteTokenFile { get; init; } = true;

    /// <summary>Everything that is wrong with these values, each with its remedy. Reads no file.</summary>
    public IEnumerable<string> Problems()
    {
        if (!Url.IsAbsoluteUri || Url.Scheme != Uri.UriSchemeWss || Url.UserInfo != "")
            yield return "The Cortex URL must look like wss://localhost:6868.";
        if (string.IsNullOrWhiteSpace(ClientId) || string.IsNullOrWhiteSpace(ClientSecret))
            yield return "Cortex needs a client id and a client secret. Register a Cortex application in your Emotiv account to get them.";
        if (!string.IsNullOrEmpty(CertificateName) && Uri.CheckHostName(CertificateName) == UriHostNameType.Unknown)
            yield return "The Cortex certificate name must be a host name, such as localhost.";
        if (Debit < 0)
            yield return "The Cortex debit cannot be negative. Use 0 for a licence without a session quota.";
    }

    // A record would print the secret and the licence key.
    public override string ToString() => $"Cortex at {Url}, headset {HeadsetId ?? "not set"}";
}
