using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Edge.Host.Tests.Support;

/// <summary>A throw-away certificate authority that writes PEM files into a folder.</summary>
internal sealed class TestAuthority : IDisposable
{
    private readonly ScratchFolder _folder;
    private readonly X509Certificate2 _root;

    public TestAuthority(ScratchFolder folder, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        (_folder, _root) = (folder, request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2)));
        Path = folder.Write($"{name}.pem", _root.ExportCertificatePem());
    }

    public string Path { get; }

    /// <summary>Writes NAME.pem and NAME.key, for the given address.</summary>
    public void Issue(string name, string address = "127.0.0.1")
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 issued =
            request.Create(_root, DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1), [1, .. RandomNumberGenerator.GetBytes(8)]);
        _folder.Write($"{name}.pem", issued.ExportCertificatePem());
        _folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
    }

    public void Dispose() => _root.Dispose();
}
