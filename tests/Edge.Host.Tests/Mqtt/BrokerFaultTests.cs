using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Mqtt;

public sealed class BrokerFaultTests : IDisposable
{
    private readonly Workbench _bench = new();

    [SkippableFact]
    public void A_broker_that_stops_reading_holds_up_no_alert_and_gets_them_all_later_in_order()
    {
        using var broker = new Mosquitto();
        using var subscriber = new Subscriber(broker.Port);
        Child daemon = Replay(broker.Setting, t => t % 50 < 30 ? 1 : 0, speed: 20);
        subscriber.WaitForStatus("online");

        broker.Process.Signal("STOP");
        int before = daemon.Lines.Length;
        Eventually.True(() => daemon.Errors.Contains("does not answer") && daemon.JsonLines[before..].Any(state => state.Text("alert") == "warning"));
        int changes = daemon.JsonLines.Zip(daemon.JsonLines.Skip(1)).Count(pair => pair.First.Text("alert") != pair.Second.Text("alert"));
        broker.Process.Signal("CONT");

        subscriber.WaitFor("alert", alert => Number(alert) >= changes);
        int[] numbers = [.. subscriber.Messages("alert").Select(Number).Distinct()];
        Assert.Equal(Enumerable.Range(1, numbers.Length), numbers);
    }

    [SkippableTheory]
    [InlineData("5")]
    [InlineData("3.1.1")]
    public void A_broker_that_is_killed_is_reconnected_to_and_a_killed_daemon_leaves_its_will(string protocol)
    {
        using var broker = new Mosquitto();
        Child daemon = Replay($"{broker.Setting}\nmqtt.protocol = '{protocol}'", _ => 0, speed: 2);
        Eventually.True(() => daemon.Lines.Length > 0);
        broker.Restart();

        using var subscriber = new Subscriber(broker.Port);
        subscriber.WaitForStatus("online");
        subscriber.WaitFor("state", state => state.Items("faults").Length == 0);
        daemon.Signal("KILL");
        subscriber.WaitForStatus("offline");
    }

    [SkippableTheory]
    [InlineData("5")]
    [InlineData("3.1.1")]
    public void A_retained_ack_is_ignored_and_a_live_one_silences_and_is_answered(string protocol)
    {
        using var broker = new Mosquitto();
        using var subscriber = new Subscriber(broker.Port);
        Child daemon = Replay($"{broker.Setting}\nmqtt.protocol = '{protocol}'\nalerts.silence_s = 300", _ => 1, speed: 10);
        subscriber.WaitFor("alert", alert => alert.Text("level") == "warning");

        // The ack is laid on a new broker before the daemon can reach it, so the daemon meets it with a warning sounding.
        daemon.Signal("STOP");
        broker.Restart();
        using var again = new Subscriber(broker.Port);
        again.Publish("attention/gcs-1/command/ack", "{\"id\": \"old\"}", "-r");
        daemon.Signal("CONT");
        again.WaitForStatus("online");

        Assert.True(again.Command("ack", "\"source\": \"desk\"").Flag("ok"));
        Assert.Equal("mqtt:desk", again.WaitFor("alert", alert => alert.Flag("acknowledged")).Text("source"));
        Assert.Single(again.Messages("reply/ack"));
        Eventually.True(() => daemon.Errors.Contains("buzzer silenced"));
    }

    [SkippableFact]
    public void Bad_commands_and_forbidden_acks_are_refused_and_a_clean_stop_says_offline()
    {
        Child daemon = Replay($"{Workbench.Embedded}\nalerts.remote_ack = false", _ => 1, speed: 10);
        using var subscriber = new Subscriber(Workbench.BrokerPort(daemon), "-V", "5");
        subscriber.WaitFor("state", state => state.Text("alert") == "warning");
        subscriber.Publish("attention/gcs-1/command/ack", "[not json");

        Assert.Contains("JSON object", subscriber.WaitFor("reply/ack", _ => true).Text("error"));
        Assert.Contains("only by its button", subscriber.Command("ack").Text("error"));
        Assert.Contains("no such command", subscriber.Command("land").Text("error"));
        Assert.Equal("good", subscriber.WaitFor("telemetry", _ => true).GetProperty("channels").Text("TP9"));

        daemon.Signal("TERM");
        Assert.Equal(0, daemon.Wait());
        subscriber.WaitForStatus("offline");
        Assert.DoesNotContain(daemon.JsonLines, state => state.Flag("acknowledged"));
        Assert.Contains("panel: light off; buzzer off", daemon.Errors);
    }

    [Fact]
    public void A_port_in_use_is_a_fault_and_the_alerts_go_on()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        Child daemon = Replay($"mqtt.listen = '{taken.LocalEndpoint}'", _ => 1, speed: 0);

        Assert.Equal(0, daemon.Wait());
        Assert.Equal("warning", daemon.JsonLines[^1].Text("alert"));
        Assert.Contains("mqtt.listen", daemon.JsonLines[^1].Items("faults").Single().Text("message"));
        Assert.False(taken.Pending());
    }

    public void Dispose() => _bench.Dispose();

    private static int Number(JsonElement alert) => int.Parse(alert.Text("id")!.Split('-')[^1], provider: null);

    // Long enough that it never ends by itself, unless it is flat out.
    private Child Replay(string config, Func<double, double> lapse, int speed)
    {
        _bench.Config(config);
        string recording = _bench.Recording("a.csv", 100, lapse);
        return _bench.Start(
            ["run", "--model", _bench.Model, "--json", "--speed", $"{speed}", "--replay", .. Enumerable.Repeat(recording, speed == 0 ? 1 : 40)]);
    }
}
