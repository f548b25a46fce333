using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using Edge.Host.Tests.Support;
using Edge.Network.Mqtt.Broker;

namespace Edge.Host.Tests.Mqtt;

public sealed partial class SecurityTests : IDisposable
{
    private const string Forged = "{\"seq\": 1, \"state\": \"forged\"}";

    private readonly Workbench _bench = new();
    private readonly TestAuthority _authority, _stranger;

    public SecurityTests() => (_authority, _stranger) = (new(_bench.Folder, "ca"), new(_bench.Folder, "stranger"));

    [SkippableFact]
    public void The_embedded_broker_refuses_wrong_passwords_forgeries_and_oversized_messages_and_carries_on()
    {
        _authority.Issue("box");
        Child daemon = Start($"{Workbench.Embedded}\nmqtt.tls_certificate = 'box.pem'\nmqtt.tls_key = 'box.key'\n" +
            "mqtt.display_accounts = ['wall:wall-secret']\nmqtt.username = 'boss'\nmqtt.password = 'boss-secret'");
        int port = Workbench.BrokerPort(daemon);
        string[] tls = ["--cafile", _authority.Path], asWall = [.. tls, "-u", "wall", "-P", "wall-secret"],
            asBoss = [.. tls, "-u", "boss", "-P", "boss-secret"];
        using var wall = new Subscriber(port, asWall);
        wall.WaitFor("state", state => state.Text("alert") == "warning");

        Assert.NotEmpty(Publish(port, "command/ack", "{}", [.. tls, "-u", "wall", "-P", "wrong-secret"]));
        Assert.NotEmpty(Publish(port, "command/ack", "{}", tls));
        Assert.NotEmpty(Publish(port, "command/ack", "{}", "-u", "wall", "-P", "wall-secret"));
        Assert.NotEmpty(Publish(port, "command/ack", "{}", "--cafile", _stranger.Path, "-u", "wall", "-P", "wall-secret"));
        Assert.NotEmpty(Publish(port, "command/ack", "{}", [.. asWall, "-i", "attention-edge-gcs-1"]));
        Assert.NotEmpty(Publish(port, "command/ack", $"{{\"id\": \"{new string('x', BoundedChannel.MaxPacketBytes)}\"}}", asWall));
        Assert.Contains("Not authorized", Publish(port, "command/shift", "{\"action\": \"end\"}", asWall));
        foreach (string topic in new[] { "state", "alert", "status" })
            Assert.All([asWall, asBoss], account => Assert.Contains("Not authorized", Publish(port, topic, Forged, account)));
        new Subscriber(port, [.. asWall, "--will-topic", "attention/gcs-1/state", "--will-payload", Forged]).Dispose();
        Assert.Empty(wall.Payloads("reply/ack"));

        Assert.True(wall.Command("ack").Flag("ok"));
        Assert.Empty(Publish(port, "command/shift", "{\"action\": \"end\"}", asBoss));
        wall.WaitFor("alert", alert => alert.Text("cause") == "shift-ended");
        Assert.DoesNotContain("forged", wall.Process.Output);
        Assert.Equal(["online"], wall.Payloads("status"));
        Assert.DoesNotContain("secret", daemon.Errors + daemon.Output);
    }

    [SkippableFact]
    public void On_loopback_without_accounts_nobody_speaks_for_the_station_and_a_crowd_is_turned_away()
    {
        int port = Workbench.BrokerPort(Start(Workbench.Embedded));
        Assert.Contains("Not authorized", Publish(port, "state", Forged));
        using var subscriber = new Subscriber(port);
        TcpClient[] crowd = [.. Enumerable.Range(0, BrokerListener.MaxConnections + 5).Select(_ => new TcpClient("127.0.0.1", port))];

        Assert.Equal(0, crowd[^1].GetStream().Read(new byte[1]));
        int heard = subscriber.Payloads("state").Length;
        Eventually.True(() => subscriber.Payloads("state").Length > heard + 3);
        Array.ForEach(crowd, client => client.Dispose());
    }

    [SkippableTheory]
    [InlineData("ca.pem", "127.0.0.1", true)]
    [InlineData("stranger.pem", "127.0.0.1", false)]
    [InlineData("ca.pem", "127.0.0.2", false)]
    public void The_fleet_example_takes_a_station_by_its_certificate_and_a_station_trusts_only_its_own_broker(string trusted, string certified, bool connects)
    {
        _authority.Issue("broker", certified);
        Array.ForEach(["gcs-1", "gcs-2", "wall"], name => _authority.Issue(name));
        string fleet = Path.Combine(Needs.RepositoryRoot, "deploy", "fleet");
        using var broker = new Mosquitto(File.ReadAllText(Path.Combine(fleet, "mosquitto.conf"))
            .Replace("listener 8883", "").Replace("#require", "require").Replace("#use_identity", "use_identity").Replace("password_file", "#")
            .Replace("/etc/mosquitto/certs", _bench.Folder.Root).Replace("/etc/mosquitto", fleet));
        _bench.Succeeds("config", "check", Path.Combine(fleet, "station.toml"));
        Child daemon = Start($"mqtt.broker = 'mqtts://127.0.0.1:{broker.Port}'\nmqtt.ca_file = '{trusted}'\nmqtt.client_certificate = 'gcs-1.pem'\nmqtt.client_key = 'gcs-1.key'");
        Eventually.True(() => daemon.JsonLines.Any(state => state.Text("alert") == "warning"), () => daemon.Errors);
        if (!connects)
        {
            Eventually.True(() => daemon.Errors.Contains("certificate"), () => daemon.Errors);
            Assert.DoesNotContain("as attention-edge-gcs-1", broker.Process.Errors);
            return;
        }

        string[] As(string name) => ["--cafile", _authority.Path, "--cert", _bench.Folder[$"{name}.pem"], "--key", _bench.Folder[$"{name}.key"]];
        using var wall = new Subscriber(broker.Port, As("wall"));
        wall.WaitFor("state", state => state.Text("alert") == "warning");
        Assert.All(["wall", "gcs-2"], name => Assert.Contains("Not authorized", Publish(broker.Port, "state", Forged, As(name))));
        Assert.True(wall.Command("ack").Flag("ok"));
    }

    [SkippableFact]
    public async Task Messages_match_the_AsyncAPI_document_and_the_monitoring_routes_and_discovery_tell_the_same_story()
    {
        Child daemon = Start($"{Workbench.Embedded}\nflight.kind = 'simulated'\nmqtt.home_assistant = true");
        using var subscriber = new Subscriber(Workbench.BrokerPort(daemon));
        subscriber.WaitFor("state", state => state.Text("alert") == "warning");
        subscriber.Command("ack");
        subscriber.WaitFor("alert", alert => alert.Flag("acknowledged"));
        subscriber.WaitFor("telemetry", _ => true);

        var messages = new[] { "state", "alert", "telemetry", "reply/ack" }.ToDictionary(
            topic => topic.Split('/')[0], topic => subscriber.Messages(topic).Take(50));
        Assert.Empty(Oracle.Ask<string[]>("messages", "problems", new { messages }));
        JsonElement sensor = subscriber.WaitFor("attention_edge_gcs-1/state/config", _ => true);
        Assert.Equal(("attention/gcs-1/state", "attention/gcs-1/status"), (sensor.Text("state_topic"), sensor.Text("availability_topic")));

        Eventually.True(() => Pages().IsMatch(daemon.Errors));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(Pages().Match(daemon.Errors).Groups[1].Value) };
        Assert.Equal("ok", JsonElement.Parse(await http.GetStringAsync("healthz")).Text("status"));
        string metrics = await http.GetStringAsync("metrics");
        Assert.Contains("attention_alert{level=\"warning\"} 1\n", metrics);
        Assert.Contains("attention_acknowledgements_total 1\n", metrics);
    }

    public void Dispose()
    {
        _authority.Dispose();
        _stranger.Dispose();
        _bench.Dispose();
    }

    /// <returns>What mosquitto_pub complained of, which is nothing when the broker took the message.</returns>
    private static string Publish(int port, string topic, string payload, params string[] options)
    {
        using var client = new Child(
            Needs.Program("mosquitto_pub", "mosquitto-clients"),
            ["-h", "127.0.0.1", "-p", $"{port}", "-V", "5", "-q", "1", "-t", $"attention/gcs-1/{topic}", "-m", payload, .. options]);
        return client.Wait() is var status && status == 0 ? client.Errors : $"status {status}: {client.Errors}";
    }

    [GeneratedRegex(@"display: listening on (\S+)")]
    private static partial Regex Pages();

    private Child Start(string config)
    {
        _bench.Config(config);
        return _bench.Start(
            ["run", "--model", _bench.Model, "--json", "--speed", "10", "--replay", .. Enumerable.Repeat(_bench.Recording("a.csv", 100, _ => 1), 40)]);
    }
}
