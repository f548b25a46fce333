using System.Net.Sockets;
using System.Text.Json;
using Edge.Host.Messages;

namespace Edge.Host.Daemon.Service;

/// <summary>
/// Either end of a connection to the <see cref="ServiceSocket"/>: a line of JSON each way. What was asked for lasts
/// only while the caller stays connected, so a caller that dies leaves nothing behind.
/// </summary>
internal sealed class ServiceCall : IDisposable
{
    private readonly NetworkStream _stream;
    private readonly StreamReader _lines;

    public ServiceCall(Socket connected) => _lines = new StreamReader(_stream = new NetworkStream(connected, ownsSocket: true));

    /// <summary>The other end's line.</summary>
    public JsonElement Heard { get; private set; }

    /// <summary>Ends when the other end closes the connection, after its line.</summary>
    public Task HungUp { get; private set; } = Task.CompletedTask;

    /// <returns>False if the other end went without a word, or spoke something else.</returns>
    public async Task<bool> ListenAsync(TimeSpan patience)
    {
        using var deadline = new CancellationTokenSource(patience);
        try
        {
            Heard = JsonElement.Parse(await _lines.ReadLineAsync(deadline.Token) ?? "");
            HungUp = _lines.ReadLineAsync();
            return Heard.ValueKind == JsonValueKind.Object;
        }
        catch (Exception failure) when (failure is IOException or JsonException or OperationCanceledException)
        {
            return false;
        }
    }

    public string? Text(string name) => Field(name) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

    public bool Flag(string name) => Field(name).ValueKind == JsonValueKind.True;

    public JsonElement Field(string name) => Heard.TryGetProperty(name, out JsonElement field) ? field : default;

    public void Say(Action<Utf8JsonWriter> write)
    {
        try
        {
            _stream.Write([.. Json.Object(write), (byte)'\n']);
        }
        catch (IOException)
        {
            // The other end has gone, as listening to it shows.
        }
    }

    public void Dispose() => _lines.Dispose();
}
