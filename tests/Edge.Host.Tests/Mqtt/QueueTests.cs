using System.Net.Sockets;
using System.Text;
using Edge.Config;
using Edge.Host.Tests.Support;
using Edge.Inference.Scoring;
using Edge.Network.Mqtt;
using Edge.Network.Mqtt.Broker;
using Edge.Station.Messages;
using Microsoft.Extensions.Time.Testing;
using MQTTnet;

namespace Edge.Host.Tests.Mqtt;

public class QueueTests
{
    private static readonly StateMessage State = new("gcs-1", default, null, new Tick { Channels = [] }, default);

    [Fact]
    public void After_a_long_outage_the_oldest_alerts_are_counted_out_and_no_stale_state_is_sent()
    {
        var time = new FakeTimeProvider();
        var outbox = new Outbox("gcs-1", time);
        for (int n = 1; n <= Outbox.MaxAlerts + 5; n++)
        {
            outbox.OnAlert(new AlertMessage(n, State with { Run = "run" }, null));
            outbox.OnState(State);
        }
        time.Advance(TimeSpan.FromSeconds(10));

        Assert.Null(outbox.NextReading());
        Assert.Same(outbox.NextAlert(), outbox.NextAlert());
        List<string?> ids = [];
        for (; outbox.NextAlert() is { } message; outbox.ConfirmAlert())
            ids.Add(System.Text.Json.JsonElement.Parse(message.ConvertPayloadToString()).Text("id"));
        Assert.Equal(Enumerable.Range(6, Outbox.MaxAlerts).Select(n => $"run-{n}"), ids);
        Assert.Equal(5, outbox.AlertsDropped);
    }

    [Fact]
    public async Task A_subscriber_that_stops_reading_misses_telemetry_and_gets_every_alert_in_order()
    {
        await using EmbeddedBroker broker = await EmbeddedBroker.StartAsync(Settings.Parse(Workbench.Embedded, "test", Path.GetTempPath()).Mqtt, "gcs-1");
        using var stalled = new TcpClient { ReceiveBufferSize = 4096 };
        await stalled.ConnectAsync(broker.Endpoint);

        // MQTT 3.1.1: CONNECT as "s" with no keep-alive, then SUBSCRIBE to "#". The two answers are nine bytes.
        await stalled.GetStream().WriteAsync((byte[])[0x10, 13, 0, 4, .. "MQTT"u8, 4, 2, 0, 0, 0, 1, (byte)'s', 0x82, 6, 0, 1, 0, 1, (byte)'#', 0]);
        await stalled.GetStream().ReadExactlyAsync(new byte[9]);

        using IMqttClient station = new MqttClientFactory().CreateMqttClient();
        await station.ConnectAsync(new MqttClientOptionsBuilder().WithEndPoint(broker.Endpoint).Build());
        for (int i = 0; i < 10_000; i++)
        {
            await station.PublishAsync(Outbox.Message("attention/a/telemetry", new byte[2000], confirmed: false));
            if (i % 100 == 99)
                await station.PublishAsync(Outbox.Message("attention/a/alert", Encoding.ASCII.GetBytes($"\nalert {i / 100}\n")));
        }

        using var reader = new StreamReader(stalled.GetStream(), Encoding.Latin1);
        using var patience = new CancellationTokenSource(Eventually.Patience);
        List<string> lines = [];
        while (lines.LastOrDefault() != "alert 99")
            lines.Add((await reader.ReadLineAsync(patience.Token))!);
        Assert.Equal(Enumerable.Range(0, 100).Select(i => $"alert {i}"), lines.Where(line => line.StartsWith("alert ", StringComparison.Ordinal)));
        Assert.InRange(lines.Sum(line => line.Length), 0, 10_000 * 2000 / 2);
    }
}
