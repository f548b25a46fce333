using System.Buffers;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace Edge.Station.Commands;

/// <summary>
/// Either end of a connection to a <see cref="LocalSocket"/>. The caller says <c>NAME {json}</c>, and the answer is a JSON
/// object. Each ends with a newline, or with the end of the stream. Either end can tell when the other has gone.
/// </summary>
internal sealed class LocalCall(Socket connected) : IDisposable
{
    // Room for a whole config file, with every character escaped.
    private const int MaxBytes = 8 << 20, ReadBytes = 4096;

    /// <summary>What the caller asks for. Empty in an answer.</summary>
    public string Name { get; private set; } = "";

    /// <summary>The other end's JSON, as it came.</summary>
    public ReadOnlyMemory<byte> Payload { get; private set; }

    /// <summary>The same, parsed. It is undefined if it was not an object.</summary>
    public JsonElement Heard { get; private set; }

    /// <summary>Ends when the other end closes the connection, after what it said.</summary>
    public Task HungUp { get; private set; } = Task.CompletedTask;

    /// <returns>False if the other end went without a word, or took too long.</returns>
    public async Task<bool> ListenAsync(TimeSpan patience)
    {
        using var deadline = new CancellationTokenSource(patience);
        var bytes = new ArrayBufferWriter<byte>();
        try
        {
            while (bytes.WrittenCount <= MaxBytes)
            {
                int count = await connected.ReceiveAsync(bytes.GetMemory(ReadBytes), deadline.Token);
                bytes.Advance(count);
                if (count > 0 && bytes.WrittenSpan[^1] != '\n')
                    continue;

                // A newline may also lie inside the JSON.
                if (TryParse(bytes.WrittenMemory) || count == 0)
                {
                    HungUp = connected.ReceiveAsync(new byte[1]);
                    return bytes.WrittenCount > 0;
                }
            }
            return false;
        }
        catch (Exception failure) when (failure is SocketException or OperationCanceledException)
        {
            return false;
        }
    }

    public string? Text(string name) => Field(name) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

    public bool Flag(string name) => Field(name).ValueKind == JsonValueKind.True;

    public JsonElement Field(string name) => Heard.ValueKind == JsonValueKind.Object && Heard.TryGetProperty(name, out JsonElement field) ? field : default;

    public void Ask(string name, ReadOnlySpan<byte> json) => Say([.. Encoding.UTF8.GetBytes($"{name} "), .. json]);

    public void Say(ReadOnlySpan<byte> json)
    {
        try
        {
            connected.Send([.. json, (byte)'\n']);
        }
        catch (SocketException)
        {
            // The other end has gone, as listening to it shows.
        }
    }

    public void Dispose() => connected.Dispose();

    private bool TryParse(ReadOnlyMemory<byte> message)
    {
        int nameLength = message.Span.StartsWith((byte)'{') ? 0 : Math.Max(0, message.Span.IndexOf((byte)' '));
        Name = Encoding.UTF8.GetString(message.Span[..nameLength]);
        Payload = message[nameLength..];
        try
        {
            Heard = JsonElement.Parse(Payload.Span) is { ValueKind: JsonValueKind.Object } body ? body : default;
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
