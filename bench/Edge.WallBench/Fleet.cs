using MQTTnet;
using MQTTnet.Protocol;

namespace Edge.WallBench;

/// <summary>Simulated stations, each with a connection of its own and a real station's traffic: a state and six telemetry messages a second.</summary>
internal sealed class Fleet : IDisposable
{
    private const string Telemetry = """
        {"schema": 1, "bands": {"delta": 9.1, "theta": 6.2, "alpha": 7.3, "beta": 4.4}, "simulated": true,
         "channels": {"TP9": "good", "AF7": "good", "AF8": "good", "TP10": "good"}, "flight": {"altitudeMetres": 120, "speedMetresPerSecond": 18}}
        """;

    private readonly IMqttClient[] _clients;
    private readonly string[] _alerts;
    private readonly long[] _lastStateAt;
    private readonly CancellationTokenSource[] _stops;

    public Fleet(int port, int count)
    {
        _clients = [.. Enumerable.Range(0, count).Select(_ => Connect(port))];
        (_alerts, _lastStateAt) = ([.. Enumerable.Repeat("none", count)], new long[count]);
        _stops = [.. _clients.Select(_ => new CancellationTokenSource())];
        for (int i = 0; i < count; i++)
            _ = RunAsync(i, _stops[i].Token);
    }

    /// <summary>The clock that the browser's <c>Date.now()</c> reads too.</summary>
    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public static string Name(int station) => $"sim-{station + 1}";

    public static IMqttClient Connect(int port)
    {
        IMqttClient client = new MqttClientFactory().CreateMqttClient();
        client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).Build()).Wait();
        return client;
    }

    public Task AlertAsync(int station, string level) => _clients[station].PublishStringAsync(
        $"attention/{Name(station)}/alert",
        $$"""{"id": "{{Guid.NewGuid()}}", "level": "{{_alerts[station] = level}}", "cause": "inattention", "acknowledged": false}""",
        MqttQualityOfServiceLevel.AtLeastOnce);

    /// <summary>Stops a station without a word, as a hang would.</summary>
    public void Freeze(int station) => _stops[station].Cancel();

    public long LastStateAt(int station) => _lastStateAt[station];

    public void Dispose()
    {
        Array.ForEach(_stops, stop => stop.Cancel());
        Array.ForEach(_clients, client => client.Dispose());
    }

    private async Task RunAsync(int station, CancellationToken stop)
    {
        await Task.Delay(1000 * station / _clients.Length, stop);
        using var frames = new PeriodicTimer(TimeSpan.FromSeconds(1.0 / 6));
        for (int frame = 0; await frames.WaitForNextTickAsync(stop); frame++)
        {
            await _clients[station].PublishStringAsync($"attention/{Name(station)}/telemetry", Telemetry, cancellationToken: stop);
            if (frame % 6 != 0)
                continue;
            (string alert, _lastStateAt[station]) = (_alerts[station], Now);
            string state = $$"""
                {"schema": 1, "seq": {{frame / 6 + 1}}, "operator": "op-{{station + 1}}", "state": "{{(alert == "none" ? "attentive" : "inattentive")}}",
                 "probability": 0.5, "alert": "{{alert}}", "acknowledged": false,
                 "signal": {"link": "connected", "quality": 1, "battery": 80, "badChannels": []},
                 "basis": "personal", "armed": true, "onShift": true, "simulated": true, "answered": false, "alertSeconds": 3,
                 "shiftSeconds": {{60 * station + frame / 6}}, "fatigue": {"level": "{{(station % 25 == 7 ? "tired" : "fresh")}}", "score": 0.2} }
                """;
            await _clients[station].PublishStringAsync($"attention/{Name(station)}/state", state, MqttQualityOfServiceLevel.AtLeastOnce, retain: true, stop);
        }
    }
}
