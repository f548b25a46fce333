using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Edge.Config;
using Edge.Host.Tests.Support;
using Edge.Network.Mqtt;
using Edge.Network.Mqtt.Broker;
using MQTTnet;
using MQTTnet.Protocol;

namespace Edge.Host.Tests.Mqtt;

/// <summary>What other users of the broker, and its rules, can do to a station.</summary>
public sealed class SharedBrokerTests : IDisposable
{
    private readonly Workbench _bench = new();

    [SkippableFact]
    public void An_alert_that_the_ACL_refuses_holds_up_no_state_and_goes_out_once_it_is_allowed()
    {
        string acl = _bench.Folder.Write("acl", "topic deny attention/gcs-1/alert\ntopic readwrite #\n");
        using var broker = new Mosquitto($"allow_anonymous true\nacl_file {acl}");
        using var subscriber = new Subscriber(broker.Port);
        Replay(_bench, broker.Setting, lapse: 1);
        subscriber.WaitFor("state", state => state.Text("alert") == "warning" && HasFault(state, "mqtt"));

        File.WriteAllText(acl, "topic readwrite #\n");
        broker.Process.Signal("HUP");
        subscriber.WaitFor("alert", alert => alert.Text("level") == "warning");
        Assert.Equal("advisory", subscriber.Messages("alert")[0].Text("level"));
        Assert.Equal(["online"], subscriber.Payloads("status"));
    }

    [SkippableFact]
    public void Two_boxes_with_one_id_both_say_so_and_each_cockpit_shows_its_own_operator()
    {
        using var broker = new Mosquitto();
        using var other = new Workbench();
        Child lapsed = Replay(_bench, broker.Setting, lapse: 1), attentive = Replay(other, broker.Setting, lapse: 0);
        Assert.All([lapsed, attentive], box => Eventually.True(() => box.JsonLines.Any(state => HasFault(state, "station-id")), () => box.Errors));

        using var cockpit = new PageFeed(lapsed.PagesAddress());
        cockpit.WaitForState(state => state.Text("alert") == "warning");
        Assert.All(Enumerable.Range(0, 30), _ => Assert.Equal("warning", cockpit.NextState().Text("alert")));
    }

    [SkippableFact]
    public void A_command_with_a_wildcard_in_its_name_costs_the_station_nothing()
    {
        int port = Workbench.BrokerPort(Replay(_bench, Workbench.Embedded, lapse: 0));
        using var subscriber = new Subscriber(port);
        subscriber.WaitForStatus("online");

        // No client library will send this, so it is spelled out: CONNECT as "s", a QoS 1 PUBLISH, and their two answers.
        byte[] topic = [.. "attention/gcs-1/command/a+b"u8];
        using var rogue = new TcpClient("127.0.0.1", port);
        byte[] connect = [0x10, 13, 0, 4, .. "MQTT"u8, 4, 2, 0, 0, 0, 1, (byte)'s'];
        byte[] publish = [0x32, (byte)(topic.Length + 6), 0, (byte)topic.Length, .. topic, 0, 1, .. "{}"u8];
        rogue.GetStream().Write([.. connect, .. publish]);
        rogue.GetStream().ReadAtLeast(new byte[8], 8, throwOnEndOfStream: false);

        Assert.True(subscriber.Command("snapshot").Flag("ok"));
        Assert.Equal(["online"], subscriber.Payloads("status"));
    }

    [Fact]
    public async Task A_persistent_subscriber_gets_the_alerts_raised_while_it_was_away_and_no_stale_state()
    {
        await using EmbeddedBroker broker = await StartBroker("");
        using IMqttClient station = await Connect(broker, "box", BrokerRules.StationUser, broker.Rules.StationPassword);
        using (IMqttClient first = await Connect(broker, "logger"))
        {
            await first.SubscribeAsync("attention/#", MqttQualityOfServiceLevel.AtLeastOnce);
            await first.DisconnectAsync();
        }
        Eventually.True(() => broker.AbsentSessions == 1);
        await station.PublishAsync(Outbox.Message("attention/gcs-1/state", [.. "stale"u8]));
        await station.PublishAsync(Outbox.Message("attention/gcs-1/alert", [.. "warning"u8]));

        var heard = new TaskCompletionSource<string>();
        using IMqttClient again = await Connect(broker, "logger", heard: payload => heard.TrySetResult(payload));
        Assert.Equal("warning", await heard.Task.WaitAsync(Eventually.Patience));
    }

    [Fact]
    public async Task A_display_account_that_takes_a_supervisors_client_id_gets_none_of_their_rights()
    {
        await using EmbeddedBroker broker = await StartBroker(
            "mqtt.display_accounts = ['wall:wall-secret']\nmqtt.username = 'boss'\nmqtt.password = 'boss-secret'");
        using IMqttClient boss = await Connect(broker, "desk", "boss", "boss-secret");
        using IMqttClient wall = await Connect(broker, "desk", "wall", "wall-secret");

        MqttApplicationMessage end = Outbox.Message("attention/gcs-1/command/shift", [.. """{"action": "end"}"""u8]);
        Assert.Equal(MqttClientPublishReasonCode.NotAuthorized, (await wall.PublishAsync(end)).ReasonCode);
        Assert.True((await boss.PublishAsync(end)).IsSuccess);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("display.supervisor_username = 'sup'\ndisplay.supervisor_password = 'a-long-password'", false)]
    public async Task A_client_with_no_account_cannot_go_round_the_supervisors_password(string toml, bool mayAsk)
    {
        await using EmbeddedBroker broker = await StartBroker(toml);
        using IMqttClient anyone = await Connect(broker, "anyone");
        MqttClientPublishResult asked = await anyone.PublishAsync(Outbox.Message("attention-history/gcs-1/request", [.. "{}"u8]));
        Assert.Equal((mayAsk, mayAsk), (asked.IsSuccess, broker.Rules.MayRead(Role.Local, "attention-history/gcs-1/reply/a")));
    }

    public void Dispose() => _bench.Dispose();

    private static bool HasFault(JsonElement state, string part) => state.Items("faults").Any(fault => fault.Text("part") == part);

    private static Task<EmbeddedBroker> StartBroker(string toml)
    {
        Settings settings = Settings.Parse($"{Workbench.Embedded}\n{toml}", "test", Path.GetTempPath());
        return EmbeddedBroker.StartAsync(settings.Mqtt, "gcs-1", settings.Display.SupervisorUsername.Length > 0);
    }

    private static async Task<IMqttClient> Connect(EmbeddedBroker broker, string id, string? name = null, string? password = null, Action<string>? heard = null)
    {
        IMqttClient client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received =>
        {
            heard?.Invoke(Encoding.UTF8.GetString(received.ApplicationMessage.Payload));
            return Task.CompletedTask;
        };
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithEndPoint(broker.Endpoint).WithClientId(id).WithCleanSession(false).WithSessionExpiryInterval(3600);
        await client.ConnectAsync((name is null ? options : options.WithCredentials(name, password)).Build());
        return client;
    }

    private static Child Replay(Workbench bench, string config, double lapse)
    {
        bench.Config(config);
        string recording = bench.Recording("a.csv", 100, _ => lapse);
        return bench.Start(["run", "--model", bench.Model, "--json", "--speed", "10", "--replay", .. Enumerable.Repeat(recording, 40)]);
    }
}
