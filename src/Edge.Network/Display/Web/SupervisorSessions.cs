using System.Security.Cryptography;

namespace Edge.Network.Display.Web;

/// <summary>The supervisor's open sign-ins, each a token that one browser tab holds.</summary>
internal sealed class SupervisorSessions(TimeProvider time)
{
    /// <summary>So that a tab left open on a shared screen does not show history to the next shift.</summary>
    public static readonly TimeSpan IdleLimit = TimeSpan.FromMinutes(30);

    private const int MostSessions = 32;
    private const int TokenDigits = 32;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, long> _lastUsedAt = [];

    public string Open()
    {
        string token = RandomNumberGenerator.GetHexString(TokenDigits, lowercase: true);
        lock (_gate)
        {
            if (_lastUsedAt.Count == MostSessions)
                _lastUsedAt.Remove(_lastUsedAt.MinBy(session => session.Value).Key);
            _lastUsedAt[token] = time.GetTimestamp();
        }
        return token;
    }

    /// <returns>Whether the token is of an open session, which then stays open for longer.</returns>
    public bool Use(string token)
    {
        lock (_gate)
        {
            if (!_lastUsedAt.TryGetValue(token, out long at) || time.GetElapsedTime(at) > IdleLimit)
                return false;
            _lastUsedAt[token] = time.GetTimestamp();
            return true;
        }
    }

    public void Close(string token)
    {
        lock (_gate)
            _lastUsedAt.Remove(token);
    }
}
