using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using Edge.Config;
using Edge.Host.Tests.Support;
using Edge.Network.Display.Web;

namespace Edge.Host.Tests.Display;

public sealed class ServerTests : IDisposable
{
    private const string Account = "display.username = 'crew'\ndisplay.password = 'night-shift'";

    private readonly Workbench _bench = new();
    private readonly SocketsHttpHandler _handler = new() { UseProxy = false };
    private readonly TcpListener _silentBroker = new(IPAddress.Loopback, 0);

    public ServerTests() => _silentBroker.Start();

    [SkippableFact]
    public async Task A_request_from_another_origin_cannot_acknowledge()
    {
        using var broker = new Mosquitto();
        using var station = new StandInStation(broker.Port, "gcs-1");
        string address = Serve(broker.Setting), ticket = await Ticket(address), own = address.TrimEnd('/');
        foreach ((string? origin,
            string key) in new[] { ("http://elsewhere.test", ticket), ("http://127.0.0.1:1", ticket), ("null", ticket), (null, ticket), (own, "guess") })
            Assert.Equal(HttpStatusCode.Forbidden, (await OpenFeed(address, origin, key)).HttpStatusCode);

        using HttpResponseMessage session = await Get(address + "session", ("Origin", "http://elsewhere.test"));
        Assert.False(session.Headers.Contains("Access-Control-Allow-Origin"));
        Assert.Contains("frame-ancestors 'none'", session.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal(HttpStatusCode.MisdirectedRequest, (await Get(address + "session", ("Host", "rebound.test"))).StatusCode);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await new HttpClient(_handler).PostAsync(address + "feed", null)).StatusCode);

        using ClientWebSocket page = await OpenFeed(address, own, ticket);
        for (byte[] buffer = new byte[9000]; !Encoding.UTF8.GetString(buffer).Contains("\"broker\":true");)
            await page.ReceiveAsync(buffer, default);
        await page.SendAsync("ack {\"id\": \"own\"}"u8.ToArray(), WebSocketMessageType.Text, true, default);
        Eventually.True(() => !station.Commands.IsEmpty);
        Assert.Equal("own", Assert.Single(station.Commands).Body.Text("id"));
    }

    [Fact]
    public async Task With_a_certificate_and_an_account_only_the_right_password_gets_a_page()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using X509Certificate2 certificate = new CertificateRequest("CN=box", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _bench.Folder.Write("box.crt", certificate.ExportCertificatePem());
        _bench.Folder.Write("box.key", key.ExportPkcs8PrivateKeyPem());
        _handler.SslOptions.RemoteCertificateValidationCallback = (_, offered, _, _) => certificate.Equals(offered);
        string address = Serve($"{Account}\ndisplay.tls_certificate = 'box.crt'\ndisplay.tls_key = 'box.key'\ndisplay.hosts = ['ops.test']");
        static (string, string) As(string account) => ("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(account))}");

        Assert.StartsWith("https://", address);
        foreach (string path in new[] { "?station=gcs-1", "wall", "session", "feed.js" })
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await Get(address + path)).StatusCode);
            Assert.Equal(HttpStatusCode.Unauthorized, (await Get(address + path, As("crew:day-shift"))).StatusCode);
            Assert.Equal(HttpStatusCode.OK, (await Get(address + path, As("crew:night-shift"))).StatusCode);
        }
        Assert.Equal(HttpStatusCode.OK, (await Get(address + "wall", As("crew:night-shift"), ("Host", "ops.test"))).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await Get(address + "box.key", As("crew:night-shift"))).StatusCode);
    }

    [Fact]
    public void Beyond_loopback_it_refuses_to_start_without_credentials()
    {
        Assert.False(Settings.Parse("", "defaults", _bench.Folder.Root).Display.MayListenOn(new IPEndPoint(IPAddress.Any, 8080)));
        Assert.Contains("display.username", _bench.Refuses("config", "check", _bench.Folder.Write("open.toml", "display.listen = '0.0.0.0:8080'")));
        _bench.Succeeds("config", "check", _bench.Folder.Write("shut.toml", $"display.listen = '0.0.0.0:8080'\n{Account}"));
    }

    [Fact]
    public void A_certificate_that_cannot_be_read_is_named()
    {
        _bench.Folder.Write("box.crt", "not a certificate");
        _bench.Config($"mqtt.listen = '{_silentBroker.LocalEndpoint}'\ndisplay.tls_certificate = 'box.crt'\ndisplay.tls_key = 'box.crt'");
        Assert.Contains("box.crt cannot be used", _bench.Refuses("display"));
    }

    [Fact]
    public async Task Pages_beyond_the_limit_are_turned_away_until_one_leaves()
    {
        string address = Serve(""), ticket = await Ticket(address);
        List<ClientWebSocket> pages = [];
        for (int i = 0; i <= WebServer.MaxPages; i++)
            pages.Add(await OpenFeed(address, address.TrimEnd('/'), ticket));
        Assert.Equal(WebServer.MaxPages, pages.Count(page => page.State == WebSocketState.Open));
        pages.ForEach(page => page.Dispose());
        Eventually.True(() => OpenFeed(address, address.TrimEnd('/'), ticket).Result.State == WebSocketState.Open);
    }

    [Fact]
    public void A_port_in_use_is_a_fault_of_a_station_that_goes_on_and_serves_once_it_is_free()
    {
        using var squatter = new TcpListener(IPAddress.Loopback, Mosquitto.FreePort());
        squatter.Start();
        _bench.Folder.Write("station.toml", $"display.listen = '{squatter.LocalEndpoint}'\n{Workbench.Embedded}\nheadset.kind = 'simulated'");
        Child daemon = _bench.Start("run", "--json");
        bool Faulty(JsonElement state) =>
            state.Items("faults").Any(fault => fault.Text("part") == "display" && fault.Text("message")!.Contains("display.listen"));
        Eventually.True(() => daemon.JsonLines.Any(Faulty), () => daemon.Errors);

        squatter.Stop();
        daemon.PagesAddress();
        Eventually.True(() => !Faulty(daemon.JsonLines[^1]));
        daemon.Signal("TERM");
        Assert.Equal(0, daemon.Wait());
    }

    [Fact]
    public async Task The_demo_prints_the_address_of_its_page()
    {
        Child demo = _bench.Start("demo");
        string address = demo.PagesAddress();
        Eventually.True(() => demo.Output.Contains($"Open {address} "));
        Assert.Contains("Acknowledge", await (await Get(address)).Content.ReadAsStringAsync());
    }

    public void Dispose()
    {
        _handler.Dispose();
        _bench.Dispose();
        _silentBroker.Dispose();
    }

    private string Serve(string settings)
    {
        _bench.Config($"mqtt.listen = '{_silentBroker.LocalEndpoint}'\n{settings}");
        return _bench.Start("display").PagesAddress();
    }

    private async Task<string> Ticket(string address) => JsonElement.Parse(await (await Get(address + "session")).Content.ReadAsStringAsync()).Text("ticket")!;

    private Task<HttpResponseMessage> Get(string url, params (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, url);
        foreach ((string name, string value) in headers)
            request.Headers.Add(name, value);
        return new HttpClient(_handler).SendAsync(request);
    }

    private async Task<ClientWebSocket> OpenFeed(string address, string? origin, string ticket)
    {
        var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true } };
        socket.Options.AddSubProtocol(ticket);
        if (origin is not null)
            socket.Options.SetRequestHeader("Origin", origin);
        await socket.ConnectAsync(new Uri($"ws{address[4..]}feed?station=gcs-1"), new HttpMessageInvoker(_handler), default)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return socket;
    }
}
