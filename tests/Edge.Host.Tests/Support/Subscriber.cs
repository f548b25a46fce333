using System.Text.Json;

namespace Edge.Host.Tests.Support;

/// <summary>Debian's <c>mosquitto_sub</c> on every station's topics, and <c>mosquitto_pub</c> beside it.</summary>
internal sealed class Subscriber : IDisposable
{
    private readonly string[] _connection;

    public Subscriber(int port, params string[] options)
        : this(port, "#", options)
    {
    }

    public Subscriber(int port, string filter, IEnumerable<string> options)
    {
        _connection = ["-h", "127.0.0.1", "-p", $"{port}", "-q", "1", .. options];
        Process = new Child(
            Needs.Program("stdbuf", "coreutils"), ["-oL", Needs.Program("mosquitto_sub", "mosquitto-clients"), .. _connection, "-t", filter, "-v", "-d"]);
        Eventually.True(() => Process.Output.Contains("received SUBACK") || Process.HasExited);
        Assert.False(Process.HasExited, Process.Errors);
    }

    public Child Process { get; }

    public string[] Payloads(string topic) =>
        [.. Process.Lines.Select(line => line.Split(' ', 2)).Where(parts => parts[0].EndsWith($"/{topic}", StringComparison.Ordinal))
            .Select(parts => parts[1])];

    public JsonElement[] Messages(string topic) => [.. Payloads(topic).Select(payload => JsonElement.Parse(payload))];

    public JsonElement WaitFor(string topic, Func<JsonElement, bool> wanted)
    {
        Eventually.True(() => Messages(topic).Any(wanted), () => string.Join('\n', Payloads(topic).TakeLast(5)));
        return Messages(topic).First(wanted);
    }

    public void WaitForStatus(params string[] history) =>
        Eventually.True(() => Payloads("status").TakeLast(history.Length).SequenceEqual(history), () => string.Join(' ', Payloads("status")));

    public void Publish(string topic, string payload, params string[] options)
    {
        using var publisher = new Child(Needs.Program("mosquitto_pub", "mosquitto-clients"), [.. _connection, "-t", topic, "-m", payload, .. options]);
        Assert.True(publisher.Wait() == 0, publisher.Errors);
    }

    /// <summary>Sends a command with a fresh id and the given further fields, and gives the reply.</summary>
    public JsonElement Command(string name, string fields = "")
    {
        string id = Guid.NewGuid().ToString();
        Publish($"attention/gcs-1/command/{name}", $"{{\"id\": \"{id}\"{(fields.Length > 0 ? ", " : "")}{fields}}}");
        return WaitFor($"reply/{name}", reply => reply.Text("id") == id);
    }

    public void Dispose() => Process.Dispose();
}
