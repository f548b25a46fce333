using System.Net.Sockets;
using System.Net.WebSockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Edge.Device.Headsets.Cortex;

/// <summary>Opens the TLS WebSocket. The configured root is trusted here and nowhere else.</summary>
internal static class CortexTransport
{
    public static async Task ConnectAsync(ClientWebSocket socket, CortexOptions options, CancellationToken cancellation)
    {
        // The secret goes to the configured address alone: through no proxy, and after no redirect.
        using var handler = new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false };
        if (!string.IsNullOrEmpty(options.CaFile))
            handler.SslOptions.CertificateChainPolicy = TrustOnly(options.CaFile);
        // The handler checks the certificate against the Host header.
        if (!string.IsNullOrEmpty(options.CertificateName))
            socket.Options.SetRequestHeader("Host", new UriBuilder(options.Url) { Host = options.CertificateName }.Uri.Authority);

        using var invoker = new HttpMessageInvoker(handler, disposeHandler: false);
        try
        {
            await socket.ConnectAsync(options.Url, invoker, cancellation);
        }
        catch (WebSocketException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new HeadsetException(Explain(error, options), error);
        }
    }

    private static string Explain(WebSocketException error, CortexOptions options) => error.InnerException?.InnerException switch
    {
        AuthenticationException tls => $"Cortex at {options.Url} is not trusted ({tls.Message}). Set the CA file to Emotiv's rootCA.pem "
            + "and, if Cortex is on another computer, the certificate name to localhost.",
        SocketException network => $"Cannot reach Cortex at {options.Url} ({network.Message}). Start EMOTIV Launcher on that computer.",
        _ => $"{options.Url} does not answer as Cortex does ({error.Message}). Check the URL.",
    };

    private static X509ChainPolicy TrustOnly(string caFile)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            // A private root on a box that may be offline has no revocation list to ask.
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        try
        {
            policy.CustomTrustStore.ImportFromPemFile(caFile);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new HeadsetException($"Cannot read the CA file {caFile} ({error.Message}). Copy Emotiv's rootCA.pem there.", error);
        }
        return policy.CustomTrustStore.Count > 0
            ? policy
            : throw new HeadsetException($"The CA file {caFile} holds no PEM certificate. Copy Emotiv's rootCA.pem there.");
    }
}
