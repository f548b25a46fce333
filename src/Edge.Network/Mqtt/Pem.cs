using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Edge.Config.Sections;

namespace Edge.Network.Mqtt;

/// <summary>Reads certificates. A file that cannot be used gives an <see cref="InvalidDataException"/> that names its key in the config.</summary>
internal static class Pem
{
    public static (X509Certificate2 Certificate, X509Certificate2Collection Chain) Identity(PemFiles files, string settingKey) => Read(
        $"{files.CertificatePath} and {files.KeyPath}",
        $"{settingKey} and its key must be a PEM certificate and its unencrypted key",
        () => (X509Certificate2.CreateFromPemFile(files.CertificatePath, files.KeyPath), Certificates(files.CertificatePath)));

    public static SslStreamCertificateContext Context(PemFiles files, string settingKey)
    {
        (X509Certificate2 certificate, X509Certificate2Collection chain) = Identity(files, settingKey);
        return SslStreamCertificateContext.Create(certificate, chain, offline: true);
    }

    public static X509Certificate2Collection Roots(string path, string settingKey) =>
        Read(path, $"{settingKey} must hold PEM certificates", () => Certificates(path));

    private static X509Certificate2Collection Certificates(string path)
    {
        X509Certificate2Collection certificates = [];
        certificates.ImportFromPemFile(path);
        return certificates.Count > 0 ? certificates : throw new CryptographicException("there is no certificate in it");
    }

    private static T Read<T>(string files, string remedy, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException($"{files} cannot be used ({failure.Message.TrimEnd('.')}). {remedy}.");
        }
    }
}
