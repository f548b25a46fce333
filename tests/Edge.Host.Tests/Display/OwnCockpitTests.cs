using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Network.Display.Web;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Display;

/// <summary>What a box's own pages show, and what they may do.</summary>
public sealed class OwnCockpitTests : IDisposable
{
    private readonly Workbench _bench = new();

    [Fact]
    public void With_the_fleets_broker_down_the_cockpit_shows_the_warning_and_answers_it_and_a_replay_says_that_it_is_one()
    {
        string address = Replay($"mqtt.broker = 'mqtt://127.0.0.1:{Mosquitto.FreePort()}'\nalerts.silence_s = 300");
        using var page = new PageFeed(address);
        Assert.True(page.Next("heartbeat").Flag("broker"));
        Assert.True(page.WaitForState(state => state.Text("alert") == "warning").Flag("replay"));

        using (var proxied = new PageFeed(address, forwardedFor: "192.0.2.1"))
            Assert.True(proxied.Command("ack").Flag("ok"));
        Assert.False(page.WaitForState(state => state.Flag("acknowledged")).Flag("answered"));
        Assert.True(page.Command("ack").Flag("ok"));
        page.WaitForState(state => state.Flag("answered"));
        Assert.Contains("REPLAY", _bench.Succeeds("status").Output);
    }

    [Fact]
    public void Where_the_broker_has_accounts_a_page_without_a_password_may_only_acknowledge()
    {
        using var page = new PageFeed(Replay($"{Workbench.Embedded}\nmqtt.display_accounts = ['wall:wall-secret']"));
        Assert.False(page.Session.Flag("mayCommand"));
        page.WaitForState(state => state.Text("alert") == "warning");
        Assert.Contains("may only acknowledge", page.Command("operators").Text("error"));
        Assert.Contains("may only acknowledge", page.Command("shift", """{"action": "end"}""").Text("error"));
        Assert.True(page.Command("ack").Flag("ok"));
    }

    [Fact]
    public async Task Guessing_passwords_is_slowed_and_a_crowd_of_idle_connections_does_not_shut_out_the_health_check()
    {
        _bench.Config($"mqtt.broker = 'mqtt://127.0.0.1:{Mosquitto.FreePort()}'\ndisplay.username = 'crew'\ndisplay.password = 'night-shift'");
        var address = new Uri(_bench.Start("display").PagesAddress());
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };
        TcpClient[] crowd = [.. Enumerable.Range(0, WebServer.MaxConnections + 10).Select(_ => new TcpClient(address.Host, address.Port))];
        Assert.Equal("ok", JsonElement.Parse(await http.GetStringAsync("healthz")).Text("status"));
        Array.ForEach(crowd, client => client.Dispose());

        List<HttpStatusCode> answers = [];
        for (int guess = 0; guess < 4 * SignInLimit.Burst; guess++)
        {
            http.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"crew:guess-{guess}")));
            answers.Add((await http.GetAsync("wall")).StatusCode);
        }
        Assert.Equal(HttpStatusCode.Unauthorized, answers[SignInLimit.Burst - 1]);
        Assert.Contains(HttpStatusCode.TooManyRequests, answers);
    }

    [Fact]
    public void An_address_that_must_wait_learns_nothing_and_holds_up_nobody_else()
    {
        var time = new FakeTimeProvider();
        var limit = new SignInLimit(time);
        var guesser = IPAddress.Parse("192.0.2.1");
        for (int guess = 0; guess < SignInLimit.Burst; guess++)
            Assert.False(limit.Try(guesser, () => false));
        Assert.Null(limit.Try(guesser, () => true));
        Assert.True(limit.Try(IPAddress.Loopback, () => true));

        time.Advance(SignInLimit.ForgivesOneEvery);
        Assert.True(limit.Try(guesser, () => true));
    }

    public void Dispose() => _bench.Dispose();

    private string Replay(string config)
    {
        _bench.Config(config);
        string lapsed = _bench.Recording("a.csv", 100, _ => 1);
        return _bench.Start(["run", "--model", _bench.Model, "--speed", "10", "--replay", .. Enumerable.Repeat(lapsed, 40)]).PagesAddress();
    }
}
