using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace Edge.Host.Tests.Support;

/// <summary>A cockpit's connection to a display, without the browser.</summary>
internal sealed class PageFeed : IDisposable
{
    private readonly ClientWebSocket _socket = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });

    public PageFeed(string address, string station = "gcs-1", string? forwardedFor = null)
    {
        if (forwardedFor is not null)
            _socket.Options.SetRequestHeader("X-Forwarded-For", forwardedFor);
        Session = JsonElement.Parse(_http.GetStringAsync(address + "session").Result);
        _socket.Options.AddSubProtocol(Session.Text("ticket")!);
        _socket.Options.SetRequestHeader("Origin", address.TrimEnd('/'));
        _socket.ConnectAsync(new Uri($"ws{address[4..]}feed?station={station}"), _http, default).Wait();
    }

    public JsonElement Session { get; }

    public JsonElement Next(string type)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        byte[] buffer = new byte[1 << 20];
        while (true)
        {
            int length = 0;
            WebSocketReceiveResult part;
            do
            {
                part = _socket.ReceiveAsync(new ArraySegment<byte>(buffer, length, buffer.Length - length), patience.Token).Result;
                length += part.Count;
            }
            while (!part.EndOfMessage);

            JsonElement message = JsonElement.Parse(buffer.AsSpan(0, length));
            if (message.Text("type") == type)
                return message;
        }
    }

    public JsonElement NextState() => Next("station").GetProperty("body");

    public JsonElement WaitForState(Func<JsonElement, bool> wanted)
    {
        JsonElement state = default;
        Eventually.True(() => wanted(state = NextState()));
        return state;
    }

    public JsonElement Command(string name, string json = "{}")
    {
        _socket.SendAsync(Encoding.UTF8.GetBytes($"{name} {json}"), WebSocketMessageType.Text, true, default).Wait();
        return Next("reply").GetProperty("body");
    }

    public void Dispose()
    {
        _socket.Dispose();
        _http.Dispose();
    }
}
