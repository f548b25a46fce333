using Microsoft.AspNetCore.Connections;

namespace Edge.Network.Display.Web;

/// <summary>
/// Bounds the open connections by closing the oldest, where Kestrel's own limit would refuse the newest. So a crowd of
/// idle ones shuts out neither a health check nor a cockpit.
/// </summary>
internal sealed class ConnectionLimit(int most)
{
    private readonly Lock _gate = new();
    private readonly List<ConnectionContext> _oldestFirst = [];

    public async Task ServeAsync(ConnectionContext connection, ConnectionDelegate next)
    {
        Admit(connection)?.Abort();
        try
        {
            await next(connection);
        }
        finally
        {
            Spare(connection.ConnectionId);
        }
    }

    /// <summary>An open page's feed is never closed to make room. Pages have a limit of their own.</summary>
    public void Spare(string connectionId)
    {
        lock (_gate)
            _oldestFirst.RemoveAll(connection => connection.ConnectionId == connectionId);
    }

    /// <returns>The connection that must make room, if any.</returns>
    private ConnectionContext? Admit(ConnectionContext connection)
    {
        lock (_gate)
        {
            _oldestFirst.Add(connection);
            if (_oldestFirst.Count <= most)
                return null;
            ConnectionContext oldest = _oldestFirst[0];
            _oldestFirst.RemoveAt(0);
            return oldest;
        }
    }
}
