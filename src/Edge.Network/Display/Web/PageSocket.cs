using System.Net.WebSockets;
using System.Text;
using Edge.Network.Display.Feed;
using Edge.Network.Mqtt;
using Edge.Station.Commands;
using Microsoft.AspNetCore.Http;

namespace Edge.Network.Display.Web;

/// <summary>One page's WebSocket. Messages go out as JSON; a command comes in as its name, a space, and its MQTT payload.</summary>
internal sealed class PageSocket(StationBoard board, PageCommands commands, WallCommands wallCommands, Viewer viewer, CommandOrigin origin)
{
    private const int LongestName = 32;

    private static readonly TimeSpan HeartbeatPeriod = TimeSpan.FromSeconds(1), PingPeriod = TimeSpan.FromSeconds(15);

    public async Task RunAsync(HttpContext context, string protocol, CancellationToken stopping)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync(
            new WebSocketAcceptContext { SubProtocol = protocol, KeepAliveInterval = PingPeriod, KeepAliveTimeout = PingPeriod });
        using var over = CancellationTokenSource.CreateLinkedTokenSource(stopping, context.RequestAborted);
        board.Join(viewer);
        try
        {
            await using var heartbeat = new Timer(_ => viewer.Send(board.Heartbeat(viewer)), null, HeartbeatPeriod, HeartbeatPeriod);
            Task[] both = [SendAsync(socket, over.Token), ReceiveAsync(socket, over.Token)];
            await Task.WhenAny([.. both, viewer.Overrun]);
            await over.CancelAsync();

            // However it ended, the page's remedy is the same: it reconnects.
            await Task.WhenAll(both).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            board.Leave(viewer);
        }
    }

    private async Task SendAsync(WebSocket socket, CancellationToken over)
    {
        await foreach (byte[] message in viewer.Queue.ReadAllAsync(over))
            await socket.SendAsync(message, WebSocketMessageType.Text, endOfMessage: true, over);
    }

    // Anything but a well-formed command of this kind of page ends the connection.
    private async Task ReceiveAsync(WebSocket socket, CancellationToken over)
    {
        byte[] buffer = new byte[CommandRouter.MaxBytes];
        var rate = new CommandRate();
        for (int length = 0; length < buffer.Length;)
        {
            ValueWebSocketReceiveResult part = await socket.ReceiveAsync(buffer.AsMemory(length), over);
            length += part.Count;
            if (!part.EndOfMessage)
                continue;
            int space = buffer.AsSpan(0, length).IndexOf((byte)' ');
            string name = space is > 0 and <= LongestName ? Encoding.ASCII.GetString(buffer, 0, space) : "";
            if ((viewer.Station is null && !WallCommands.Knows(name)) || name.Length == 0 || !name.All(c => char.IsAsciiLetterLower(c) || c == '-'))
                return;

            // It is not awaited, so that an answer never queues behind a command that waits for the disk.
            if (rate.Allows())
                _ = CommandAsync(name, buffer[(space + 1)..length]);
            length = 0;
        }
    }

    private Task CommandAsync(string name, byte[] payload) =>
        viewer.Station is null ? wallCommands.SendAsync(viewer, name, payload) : commands.SendAsync(viewer, viewer.Station, name, payload, origin);
}
