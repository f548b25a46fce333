using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace Edge.Device.Headsets.Cortex;

/// <summary>JSON-RPC with Cortex, one call at a time and each with a deadline. A fatal warning ends whatever is waiting.</summary>
internal sealed class CortexConnection(CortexOptions options, TimeProvider clock) : IDisposable
{
    public static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);
    public static readonly TimeSpan ApprovalWait = TimeSpan.FromSeconds(8);
    public static readonly TimeSpan CallDeadline = TimeSpan.FromSeconds(10);
    private const int MaxMessageBytes = 64 * 1024;
    private const int MaxQuotedCharacters = 300;

    /// <summary>The vendor's "Internet Connection Error".</summary>
    private const int CloudUnreachable = -32003;
    private const string GoOnline = "Cortex's computer is offline, and the box has no token that Cortex accepts. Connect that computer to the internet once.";

    private readonly ClientWebSocket socket = new();
    private readonly byte[] buffer = new byte[MaxMessageBytes];
    private readonly bool[] warned = new bool[256];
    private int lastId;

    public string? Token { get; set; }

    public string? Session { get; set; }

    public static async Task<CortexConnection> OpenAsync(CortexOptions options, TimeProvider clock, CancellationToken cancellation)
    {
        if (options.Problems().Any())
            throw new HeadsetException(string.Join(' ', options.Problems()));
        var cortex = new CortexConnection(options, clock);
        try
        {
            await cortex.WithinAsync(CallDeadline, $"Cortex at {options.Url} does not answer. Check the address and the network.",
                token => CortexTransport.ConnectAsync(cortex.socket, options, token), cancellation);
            return cortex;
        }
        catch
        {
            cortex.Dispose();
            throw;
        }
    }

    public bool HasWarned(int code) => warned[code];

    /// <summary>Waits only briefly for a person's approval, so that the fault they must act on is soon shown.</summary>
    public async Task RequestAccessAsync(CancellationToken cancellation)
    {
        JsonElement result = await CallAsync("requestAccess", Credentials(), cancellation);
        if (result.Member("accessGranted").ValueKind == JsonValueKind.True)
            return;
        await WithinAsync(ApprovalWait, "Cortex is waiting for approval. Approve this application in EMOTIV Launcher.", async token =>
        {
            while (!HasWarned(CortexWarnings.AccessGranted))
                (await ReceiveAsync(token)).Dispose();
        }, cancellation);
    }

    /// <summary>True only when Cortex says that its approval was withdrawn. Offline it may be unable to say.</summary>
    public async Task<bool> HasLostAccessAsync(CancellationToken cancellation) =>
        (await TryCallAsync("hasAccessRight", Credentials(), cancellation)).Result.Member("accessGranted").ValueKind == JsonValueKind.False;

    public async Task AuthorizeAsync(int debit, CancellationToken cancellation)
    {
        JsonObject parameters = Credentials();
        if (!string.IsNullOrEmpty(options.Licence))
            parameters["license"] = options.Licence;
        if (debit > 0)
            parameters["debit"] = debit;
        Token = (await CallAsync("authorize", parameters, cancellation)).Member("cortexToken").Text()
            ?? throw new HeadsetException("Cortex gave no token. Sign in to EMOTIV Launcher and accept its terms.");
    }

    /// <summary>Exchanges the token, even an expired one, for a new one. This needs no internet.</summary>
    public async Task<bool> TryRenewTokenAsync(CancellationToken cancellation)
    {
        JsonObject parameters = Credentials();
        parameters["cortexToken"] = Token;
        string? renewed = (await TryCallAsync("generateNewToken", parameters, cancellation)).Result.Member("cortexToken").Text();
        Token = renewed ?? Token;
        return renewed is not null;
    }

    public async Task<JsonElement> CallAsync(string method, JsonObject parameters, CancellationToken cancellation)
    {
        var (result, refusal) = await TryCallAsync(method, parameters, cancellation);
        return refusal is null ? result : throw new HeadsetException(refusal);
    }

    /// <summary>The result, or Cortex's refusal in its own words followed by the likely remedy.</summary>
    public async Task<(JsonElement Result, string? Refusal)> TryCallAsync(
        string method, JsonObject parameters, CancellationToken cancellation)
    {
        JsonElement reply = default;
        string remedy = method == "authorize" ? "That needs the internet: check that Cortex's computer is online." : "Restart EMOTIV Launcher.";
        await WithinAsync(CallDeadline, $"Cortex did not answer {method}. {remedy}", async token =>
        {
            await SendAsync(method, parameters, token);
            while (reply.ValueKind == JsonValueKind.Undefined)
            {
                using JsonDocument message = await ReceiveAsync(token);
                if (IsReply(message.RootElement))
                    reply = message.RootElement.Clone();
            }
        }, cancellation);

        JsonElement error = reply.Member("error");
        return error.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null
            ? (reply.Member("result"), null)
            : (default, $"Cortex refused {method}: {Quote(error)}. {(error.Member("code").Number() == CloudUnreachable ? GoOnline : Remedy(method))}");
    }

    public async Task SendAsync(string method, JsonObject parameters, CancellationToken cancellation)
    {
        var request = new JsonObject { ["jsonrpc"] = "2.0", ["id"] = ++lastId, ["method"] = method, ["params"] = parameters };
        try
        {
            await socket.SendAsync(Encoding.UTF8.GetBytes(request.ToJsonString()), WebSocketMessageType.Text, true, cancellation);
        }
        catch (WebSocketException error)
        {
            throw Lost(error);
        }
    }

    /// <summary>Whether <paramref name="message"/> answers the latest request.</summary>
    public bool IsReply(JsonElement message) => message.Member("id").Number() == lastId;

    /// <summary>The next message, which must be disposed before another is asked for.</summary>
    public async ValueTask<JsonDocument> ReceiveAsync(CancellationToken cancellation)
    {
        while (true)
        {
            if (Parse(buffer.AsMemory(0, await FillAsync(cancellation))) is not { } message)
                continue;
            if (Heed(message.RootElement.Member("warning")) is not { } fault)
                return message;
            message.Dispose();
            throw new HeadsetException(fault);
        }
    }

    /// <summary>The message and code of an error, without any secret that Cortex echoed.</summary>
    public string Quote(JsonElement error)
    {
        string text = error.Member("message").Text() ?? "no reason given";
        foreach (string? secret in new[] { options.ClientSecret, options.Licence, Token })
            text = string.IsNullOrEmpty(secret) ? text : text.Replace(secret, "***", StringComparison.Ordinal);
        text = text[..Math.Min(text.Length, MaxQuotedCharacters)].TrimEnd('.', ' ');
        return error.Member("code").Number() is { } code ? FormattableString.Invariant($"{text} ({code})") : text;
    }

    public void Dispose() => socket.Dispose();

    private static string Remedy(string method) => method switch
    {
        "requestAccess" => "Check the client id and secret, and that someone is signed in to EMOTIV Launcher.",
        "authorize" => "Check the client id, secret and licence, and that this application is approved in EMOTIV Launcher.",
        "createSession" or "subscribe" =>
            "Raw EEG needs an Emotiv licence that includes it and has sessions left, and an application that is registered for EEG access.",
        _ => "Check the headset in EMOTIV Launcher.",
    };

    private static JsonDocument? Parse(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return Utf8.IsValid(bytes.Span) ? JsonDocument.Parse(bytes) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string? Heed(JsonElement warning)
    {
        if (warning.Member("code").Number() is not double code || code < 0 || code >= warned.Length)
            return null;
        warned[(int)code] = true;
        return CortexWarnings.Fault((int)code, warning.Member("message"), options.HeadsetId, Session);
    }

    private async ValueTask<int> FillAsync(CancellationToken cancellation)
    {
        try
        {
            for (int length = 0; length < buffer.Length;)
            {
                var part = await socket.ReceiveAsync(buffer.AsMemory(length), cancellation);
                if (part.MessageType == WebSocketMessageType.Close)
                    throw Lost(null);
                length += part.Count;
                if (part.EndOfMessage)
                    return length;
            }
        }
        catch (WebSocketException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Lost(error);
        }
        throw new HeadsetException($"{options.Url} sent a message of over {MaxMessageBytes / 1024} KiB. Check that it is Cortex.");
    }

    private HeadsetException Lost(Exception? cause) =>
        new($"The connection to Cortex at {options.Url} was lost. Check that EMOTIV Launcher is running.", cause);

    private JsonObject Credentials() => new() { ["clientId"] = options.ClientId, ["clientSecret"] = options.ClientSecret };

    private async Task WithinAsync(TimeSpan limit, string fault, Func<CancellationToken, Task> work, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(limit, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        try
        {
            await work(either.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new HeadsetException(fault);
        }
    }
}
