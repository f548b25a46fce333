using System.Net;
using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Network.Display.Web;
using Edge.Storage.Shifts;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.History;

[Trait("Category", "Long")]
public sealed class HistoryAccessTests : IDisposable
{
    private const string Accounts = "mqtt.display_accounts = ['wall:wall-secret']\nmqtt.username = 'boss'\nmqtt.password = 'boss-secret'";
    private const string Supervisor = "display.supervisor_username = 'lead'\ndisplay.supervisor_password = 'day-shift'";

    private static readonly object Live = new { source = "headset" };

    private readonly Workbench _bench = new();

    public HistoryAccessTests()
    {
        using var store = new ShiftStore(_bench.Folder["state"]);
        MadeUpShifts.Add(store, MadeUpShifts.Header("Ana"), 200, (100, 20, "button"));
    }

    [Fact]
    public async Task With_no_sign_in_set_history_is_for_the_boxs_own_pages_on_loopback_and_needs_no_broker()
    {
        using var page = new HistoryCaller(Start($"mqtt.broker = 'mqtt://127.0.0.1:{Mosquitto.FreePort()}'").PagesAddress());
        Assert.Equal("Ana", Assert.Single((await page.AskAsync("overview", Live)).Items("shifts")).Text("operator"));
        Assert.Equal(HttpStatusCode.BadRequest, (await page.PostAsync("box", new { station = "a/b", request = new { } })).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await page.PostAsync("overview", new { fromMs = "yesterday" })).StatusCode);

        foreach ((string header, string value) in new[] { ("X-Forwarded-For", "192.0.2.1"), ("Origin", "http://elsewhere.test"), ("X-Ticket", "guess") })
        {
            page.Headers.Clear();
            page.Headers[header] = value;
            Assert.Equal(HttpStatusCode.Forbidden, (await page.PostAsync("overview", Live)).StatusCode);
        }
    }

    [Fact]
    public async Task With_a_sign_in_set_only_a_signed_in_supervisor_sees_history_and_signs_its_reviews()
    {
        using var page = new HistoryCaller(Start($"{Workbench.Embedded}\n{Supervisor}").PagesAddress());
        Assert.Equal(HttpStatusCode.Unauthorized, (await page.PostAsync("overview", Live)).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await page.PostAsync("sign-in", new { username = "lead", password = "night-shift" })).StatusCode);

        page.Headers["X-Supervisor"] = (await page.AskAsync("sign-in", new { username = "lead", password = "day-shift" })).Text("token")!;
        await page.AskAsync("box", new { station = "gcs-1", request = new { ask = "review", shift = 1, second = 100, verdict = "right", reviewer = "Ana" } });
        JsonElement reply = await page.AskAsync("box", new { station = "gcs-1", request = new { ask = "debrief", shift = 1 } });
        Assert.Equal("lead", Assert.Single(reply.GetProperty("debrief").Items("calls")).Text("reviewer"));

        await page.AskAsync("sign-out", new { });
        Assert.Equal(HttpStatusCode.Unauthorized, (await page.PostAsync("overview", Live)).StatusCode);
    }

    [SkippableFact]
    public async Task A_display_account_of_the_embedded_broker_can_neither_ask_nor_overhear()
    {
        Child box = Start($"{Workbench.Embedded}\n{Accounts}");
        int port = Workbench.BrokerPort(box);
        using var overhearing = new Subscriber(port, "-u", "wall", "-P", "wall-secret");
        using var ownPage = new HistoryCaller(box.PagesAddress());
        Assert.Equal(HttpStatusCode.Forbidden, (await ownPage.PostAsync("overview", Live)).StatusCode);

        Assert.Contains("does not let this display's account", await AskThroughAsync(port, "wall"));
        Assert.Contains("Ana was watched", await AskThroughAsync(port, "boss"));
        int heard = overhearing.Payloads("state").Length;
        Eventually.True(() => overhearing.Payloads("state").Length > heard);
        Assert.DoesNotContain("attention-history", overhearing.Process.Output);
    }

    [Fact]
    public void A_sign_in_that_is_left_alone_lapses()
    {
        var time = new FakeTimeProvider();
        var sessions = new SupervisorSessions(time);
        string token = sessions.Open();
        time.Advance(SupervisorSessions.IdleLimit);
        Assert.True(sessions.Use(token));
        time.Advance(SupervisorSessions.IdleLimit + TimeSpan.FromSeconds(1));
        Assert.False(sessions.Use(token));
    }

    public void Dispose() => _bench.Dispose();

    private static async Task<string> AskThroughAsync(int port, string account)
    {
        using var office = new Workbench();
        office.Config($"mqtt.broker = 'mqtt://127.0.0.1:{port}'\nmqtt.username = '{account}'\nmqtt.password = '{account}-secret'\n{Supervisor}");
        using var page = new HistoryCaller(office.Start("display").PagesAddress());
        page.Headers["X-Supervisor"] = (await page.AskAsync("sign-in", new { username = "lead", password = "day-shift" })).Text("token")!;
        using HttpResponseMessage answer = await page.PostAsync("box", new { station = "gcs-1", request = new { ask = "debrief", shift = 1 } });
        return await answer.Content.ReadAsStringAsync();
    }

    private Child Start(string settings)
    {
        _bench.Config($"headset.kind = 'simulated'\n{settings}");
        return _bench.Start("run");
    }
}
