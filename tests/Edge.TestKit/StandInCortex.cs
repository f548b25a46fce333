using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Edge.Device.Headsets.Cortex;

namespace Edge.TestKit;

/// <summary>A Cortex service on a loopback port, with a private root of its own and a certificate for <c>localhost</c>.</summary>
public sealed class StandInCortex : IAsyncDisposable
{
    public const string Ours = "INSIGHT-A1", Neighbour = "EPOCX-B2", Secret = "s3cret-value", Session = "session-1";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly ScratchFolder folder = new();
    private readonly X509Certificate2 certificate;
    private readonly Task serving;
    private int tokens;

    public StandInCortex()
    {
        using ECDsa rootKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        DateTimeOffset from = DateTimeOffset.UtcNow.AddDays(-1), to = from.AddDays(3);
        var rootRequest = new CertificateRequest($"CN=Stand-in root {Guid.NewGuid()}", rootKey, HashAlgorithmName.SHA256);
        rootRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 root = rootRequest.CreateSelfSigned(from, to);
        using X509Certificate2 leaf = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).Create(root, from, to, [1]);
        certificate = leaf.CopyWithPrivateKey(key);

        listener.Start();
        Options = new()
        {
            Url = new($"wss://{listener.LocalEndpoint}"),
            CertificateName = "localhost",
            CaFile = folder.Write("root.pem", root.ExportCertificatePem()),
            ClientId = "client",
            ClientSecret = Secret,
            HeadsetId = Ours,
        };
        serving = Task.Run(ServeAsync);
    }

    public CortexOptions Options { get; }

    /// <summary>Emotiv's cloud is out of reach, so nothing that checks the application's credentials there can succeed.</summary>
    public bool IsOffline { get; set; }

    /// <summary>The latest token is over 48 hours old, and is good only for getting another.</summary>
    public bool TokenHasExpired { get; set; }

    public Dictionary<string, string> Headsets { get; } = new() { [Neighbour] = "connected", [Ours] = "connected" };

    public ConcurrentQueue<(string Method, JsonNode Parameters)> Requests { get; } = [];

    /// <summary>Replaces a method's usual answer with these messages. Null keeps the usual one.</summary>
    public Dictionary<string, Func<JsonNode, object[]?>> Answers { get; } = [];

    public object[] EegColumns { get; set; } = ["COUNTER", "INTERPOLATED", "AF3", "T7", "Pz", "T8", "AF4", "RAW_CQ", "MARKERS"];

    public object[] DeviceColumns { get; set; } =
        ["Battery", "Signal", new[] { "AF3", "T7", "Pz", "T8", "AF4", "OVERALL" }, "BatteryPercent"];

    /// <summary>What follows a subscription. A string is sent as it is, and <see cref="HangUp"/> drops the connection.</summary>
    public List<object> Stream { get; } = [];

    public static object HangUp { get; } = new();

    public static object Result(object result) => new Reply("result", result);

    public static object Error(int code, string message) => new Reply("error", new { code, message });

    public static object Warning(int code, object message) => new { warning = new { code, message } };

    public JsonNode[] Calls(string method) =>
        [.. Requests.Where(request => request.Method == method).Select(request => request.Parameters)];

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await serving;
        listener.Dispose();
        certificate.Dispose();
        folder.Dispose();
        stop.Dispose();
    }

    private object[] Answer(string method, JsonNode parameters)
    {
        if (Answers.GetValueOrDefault(method)?.Invoke(parameters) is { } scripted)
            return scripted;
        switch (method)
        {
            case "requestAccess" or "authorize" when (string?)parameters["clientSecret"] != Secret:
                return [Error(-32021, $"Invalid client credentials {parameters["clientSecret"]}.")];
            case "requestAccess" or "hasAccessRight" or "authorize" when IsOffline:
                return [Error(-32003, "Internet connection error.")];
            case "requestAccess" or "hasAccessRight":
                return [Result(new { accessGranted = true })];
            case "authorize":
            case "generateNewToken" when (string?)parameters["cortexToken"] == $"token-{tokens}" && (string?)parameters["clientSecret"] == Secret:
                TokenHasExpired = false;
                return [Result(new { cortexToken = $"token-{++tokens}" })];
            case "queryHeadsets":
                return [Result(Headsets.Select(h => new { id = h.Key, status = h.Value, connectedBy = "dongle" }))];
            case "controlDevice" when (string?)parameters["command"] == "connect":
                Headsets[(string)parameters["headset"]!] = "connected";
                return [Result(new { }), Warning(104, new { headsetId = parameters["headset"] })];
            case "controlDevice":
                return [Result(new { }), Warning(142, "Scan finished")];
            case var _ when (string?)parameters["cortexToken"] != $"token-{tokens}":
                return [Error(-32014, "Invalid token")];
            case var _ when TokenHasExpired:
                return [Error(-32015, "Token expired")];
            case "createSession":
                return [Result(new { id = Session, headset = new { settings = new { eegRate = 256 } } })];
            case "subscribe":
                object[] success = [new { streamName = "dev", cols = DeviceColumns }, new { streamName = "eeg", cols = EegColumns }];
                return [Result(new { success }), .. Stream];
            default:
                return [Result(new { })];
        }
    }

    private async Task ServeAsync()
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                using TcpClient client = await listener.AcceptTcpClientAsync(stop.Token);
                client.NoDelay = true;
                await using var tls = new SslStream(client.GetStream());
                await tls.AuthenticateAsServerAsync(new SslServerAuthenticationOptions { ServerCertificate = certificate }, stop.Token);
                using WebSocket socket = await UpgradeAsync(tls);
                await ConverseAsync(socket);
            }
            catch (Exception error)
                when (error is IOException or WebSocketException or AuthenticationException or OperationCanceledException)
            {
                // The client went away, as many tests make it do.
            }
        }
    }

    private async Task<WebSocket> UpgradeAsync(SslStream tls)
    {
        using var reader = new StreamReader(tls, leaveOpen: true);
        string key = "";
        while (await reader.ReadLineAsync(stop.Token) is { Length: > 0 } line)
            key = line.StartsWith("Sec-WebSocket-Key:", StringComparison.OrdinalIgnoreCase) ? line.Split(':')[1].Trim() : key;
        // RFC 6455 fixes both the hash and the suffix.
        byte[] accept = CryptographicOperations.HashData(
            HashAlgorithmName.SHA1, Encoding.ASCII.GetBytes($"{key}258EAFA5-E914-47DA-95CA-C5AB0DC85B11"));
        await tls.WriteAsync(Encoding.ASCII.GetBytes("HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            + $"Sec-WebSocket-Accept: {Convert.ToBase64String(accept)}\r\n\r\n"), stop.Token);
        return WebSocket.CreateFromStream(tls, new WebSocketCreationOptions { IsServer = true });
    }

    private async Task ConverseAsync(WebSocket socket)
    {
        byte[] buffer = new byte[4096];
        while (await socket.ReceiveAsync(buffer, stop.Token) is { MessageType: WebSocketMessageType.Text } received)
        {
            JsonNode request = JsonNode.Parse(buffer.AsSpan(0, received.Count))!;
            Requests.Enqueue(((string)request["method"]!, request["params"]!));
            foreach (object message in Answer((string)request["method"]!, request["params"]!))
            {
                if (message == HangUp)
                    return;
                byte[] bytes = Encoding.UTF8.GetBytes(message as string ?? JsonSerializer.Serialize(message is Reply reply
                    ? new Dictionary<string, object> { ["jsonrpc"] = "2.0", ["id"] = request["id"]!, [reply.Kind] = reply.Body }
                    : message));
                // In two fragments, which a client must join.
                await socket.SendAsync(bytes.AsMemory(0, bytes.Length / 2), WebSocketMessageType.Text, false, stop.Token);
                await socket.SendAsync(bytes.AsMemory(bytes.Length / 2), WebSocketMessageType.Text, true, stop.Token);
            }
        }
    }

    private sealed record Reply(string Kind, object Body);
}
