using System.Net;
using System.Security.Cryptography;
using System.Text;
using Edge.Config.Sections;
using Microsoft.AspNetCore.Http;

namespace Edge.Network.Display.Web;

internal enum SignIn
{
    Accepted,
    Needed,
    TooManyTries,
}

/// <summary>Decides who may read the pages, and who may open the feed that carries commands.</summary>
internal sealed class Gate(DisplaySettings settings)
{
    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Real-IP", "Via"];

    private readonly SignInLimit _guesses = new(TimeProvider.System);
    private readonly HashSet<string> _names =
        new([.. settings.Hosts, "localhost", Environment.MachineName, $"{Environment.MachineName}.local"], StringComparer.OrdinalIgnoreCase);
    private readonly string? _credentials =
        settings.Username.Length == 0 ? null : Convert.ToBase64String(Encoding.UTF8.GetBytes($"{settings.Username}:{settings.Password}"));

    /// <summary>
    /// Opens the feed. Only a signed-in page of this origin can read it. It stands in for the password, which some browsers
    /// do not send with a WebSocket.
    /// </summary>
    public string Ticket { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Against DNS rebinding: another site's name that has been pointed at this machine is refused. An address cannot be rebound.</summary>
    public bool KnowsHost(HttpRequest request) => IPAddress.TryParse(request.Host.Host, out _) || _names.Contains(request.Host.Host.TrimEnd('.'));

    public SignIn CheckSignIn(HttpRequest request)
    {
        if (_credentials is null)
            return SignIn.Accepted;

        // A browser always asks without a password first, which is no guess.
        if (request.Headers.Authorization.ToString().Split(' ', 2) is not [var scheme, var given]
            || !scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase))
            return SignIn.Needed;
        return _guesses.Try(request.HttpContext.Connection.RemoteIpAddress, () => Same(given, _credentials)) switch
        {
            true => SignIn.Accepted,
            false => SignIn.Needed,
            null => SignIn.TooManyTries,
        };
    }

    /// <summary>Whether the browser is on this machine. A proxy on this machine says that it is one, and its users are elsewhere.</summary>
    public static bool IsOnThisBox(HttpRequest request) =>
        request.HttpContext.Connection.RemoteIpAddress is { } address && IPAddress.IsLoopback(address) && !ProxyHeaders.Any(request.Headers.ContainsKey);

    public bool MayOpenFeed(HttpRequest request) => IsOwnOrigin(request) && Same(request.Headers.SecWebSocketProtocol.ToString(), Ticket);

    /// <summary>The same proof, for a question about history.</summary>
    public bool MayAsk(HttpRequest request) => IsOwnOrigin(request) && Same(request.Headers["X-Ticket"].ToString(), Ticket);

    // The scheme is not compared, since a proxy may have added TLS.
    private static bool IsOwnOrigin(HttpRequest request) =>
        request.Headers.Origin.ToString().Split("://", 2) is ["http" or "https", var authority]
        && authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);

    public static bool Same(string given, string secret) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));
}
