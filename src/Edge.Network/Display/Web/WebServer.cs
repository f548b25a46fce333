using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Edge.Config.Sections;
using Edge.Network.Mqtt;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.AspNetCore.WebSockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Edge.Network.Display.Web;

/// <summary>Kestrel alone. The generic host is never started, so it takes no signals, and reads no files or environment.</summary>
internal sealed class WebServer : IHttpApplication<HttpContext>, IAsyncDisposable
{
    public const int MaxConnections = 128, MaxPages = 32, MaxBodyBytes = 4096, MaxHeaderBytes = 16 * 1024;

    private readonly WebApplication _services;
    private readonly IServer _kestrel;
    private readonly WebSocketMiddleware _entry;

    private WebServer(WebApplication services, RequestDelegate answer)
    {
        _services = services;
        _kestrel = services.Services.GetRequiredService<IServer>();
        _entry = new WebSocketMiddleware(answer, Options.Create(new WebSocketOptions()), NullLoggerFactory.Instance);
    }

    /// <summary>With the port that the system chose, if 0 was asked for.</summary>
    public string Address => _kestrel.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single() + "/";

    /// <exception cref="IOException">The address cannot be listened on.</exception>
    /// <exception cref="InvalidDataException">The certificate cannot be used.</exception>
    public static async Task<WebServer> StartAsync(DisplaySettings settings, IPEndPoint listen, ConnectionLimit connections, RequestDelegate answer)
    {
        HttpsConnectionAdapterOptions? tls = settings is { CertificatePath: { } certificate, KeyPath: { } key } ? ReadTls(certificate, key) : null;
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            Limit(kestrel.Limits);
            kestrel.Listen(listen, port =>
            {
                port.Protocols = HttpProtocols.Http1;
                port.Use(next => connection => connections.ServeAsync(connection, next));
                if (tls is not null)
                    port.UseHttps(tls);
            });
        });
        var server = new WebServer(builder.Build(), answer);
        try
        {
            await server._kestrel.StartAsync(server, CancellationToken.None);
            return server;
        }
        catch (Exception failure)
        {
            await server.DisposeAsync();
            string cause = failure.GetBaseException().Message.TrimEnd('.');
            throw failure is IOException or SocketException
                ? new IOException($"cannot listen on {listen} ({cause}). Change display.listen, or stop what holds the port.", failure)
                : new InvalidDataException($"cannot serve pages on {listen}: {cause}.", failure);
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
        await _kestrel.StopAsync(patience.Token);
        await _services.DisposeAsync();
    }

    HttpContext IHttpApplication<HttpContext>.CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    Task IHttpApplication<HttpContext>.ProcessRequestAsync(HttpContext context) => _entry.Invoke(context);

    void IHttpApplication<HttpContext>.DisposeContext(HttpContext context, Exception? exception)
    {
    }

    private static void Limit(KestrelServerLimits limits)
    {
        limits.MaxConcurrentUpgradedConnections = MaxPages;
        limits.MaxRequestBodySize = MaxBodyBytes;
        limits.MaxRequestHeadersTotalSize = MaxHeaderBytes;
        limits.MaxRequestBufferSize = 2 * MaxHeaderBytes;
        limits.RequestHeadersTimeout = TimeSpan.FromSeconds(10);
        limits.KeepAliveTimeout = TimeSpan.FromSeconds(15);
    }

    private static HttpsConnectionAdapterOptions ReadTls(string certificate, string key)
    {
        (X509Certificate2 identity, X509Certificate2Collection chain) = Pem.Identity(new(certificate, key), "display.tls_certificate");
        return new() { ServerCertificate = identity, ServerCertificateChain = chain };
    }
}
