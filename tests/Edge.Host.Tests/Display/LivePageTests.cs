using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Display;

public sealed class LivePageTests(ControlRoom room) : IClassFixture<ControlRoom>
{
    private Browser Page => room.Browser;

    [SkippableFact]
    public void A_replay_climbs_to_warning_is_acknowledged_goes_stale_when_killed_and_recovers()
    {
        Page.Resize(800, 480);
        using var bench = new Workbench();
        bench.Folder.Write("station.toml", $"display.listen = '127.0.0.1:{Mosquitto.FreePort()}'\n{Workbench.Embedded}\nalerts.silence_s = 300\n");
        string model = bench.Model, engaged = bench.Recording("engaged.csv", 60, _ => 0), lapsed = bench.Recording("lapsed.csv", 600, t => t < 15 ? 0 : 1);
        Child daemon = bench.Start("run", "--model", model, "--speed", "5", "--replay", lapsed);
        Page.Open(daemon.PagesAddress());

        Page.WaitFor("#title", "Warning");
        Page.WaitFor("#sound-blocked", "Sound blocked");
        Page.Click("#sound-blocked");
        Page.WaitUntil("document.body.dataset.sound === 'warning' && $('#sound-blocked').hidden");
        Assert.Contains("buzzer repeating tone", daemon.Errors);
        Assert.DoesNotContain("buzzer silenced", daemon.Errors);

        Page.Click("#acknowledge");
        Eventually.True(() => daemon.Errors.Contains("(warning); buzzer silenced"), () => daemon.Errors);
        Page.WaitUntil("$('#aside').dataset.kind === 'acknowledged' && !document.body.dataset.sound && document.getAnimations().length === 0");

        daemon.Signal("KILL");
        Page.WaitFor("#title", "No connection");
        Page.WaitFor("#detail", "during a warning");
        Page.WaitFor("#probability", "–");
        Page.KeepScreenshot("killed");

        Child again = bench.Start(["run", "--model", model, "--speed", "5", "--replay", .. Enumerable.Repeat(engaged, 10)]);
        Page.WaitFor("#title", "Attentive");

        // A frozen box closes no socket, like a pulled cable.
        again.Signal("STOP");
        Page.WaitFor("#title", "No connection");
        again.Signal("CONT");
        Page.WaitFor("#title", "Attentive");
        Assert.Empty(Page.ScriptErrors());
    }

    [SkippableFact]
    public void The_wall_puts_the_worst_first_marks_the_lost_and_outlives_its_broker()
    {
        int port = room.Broker.Port;
        using var witness = new Subscriber(port);
        witness.Publish("attention/dead/state", """{"seq": 7, "state": "attentive", "alert": "none"}""", "-r");
        using StandInStation
            a = new(port, "gcs-10"),
            b = new(port, "gcs-2"),
            c = new(port, "gcs-3", """{"state": "inattentive", "alert": "warning", "acknowledged": true}"""),
            d = new(port, "gcs-4", """{"state": "inattentive", "alert": "warning"}"""),
            e = new(port, "gcs-5", """{"armed": false, "faults": [{"part": "storage", "message": "Full."}]}"""),
            f = new(port, "gcs-6", """{"state": "inattentive", "alert": "caution"}""");
        Page.Open(room.Address);
        WaitForWall("gcs-4 warning,gcs-3 warning,gcs-6 caution,dead lost,gcs-5 unarmed,gcs-2 attentive,gcs-10 attentive");

        witness.Publish("attention/dead/state", "", "-r");
        a.Stuck = true;
        WaitForWall("gcs-4 warning,gcs-3 warning,gcs-6 caution,gcs-10 lost,gcs-5 unarmed,gcs-2 attentive");

        room.Broker.Process.Signal("STOP");
        Page.WaitFor("#tallies", "6 lost");
        Page.WaitFor("#outage", "cannot reach the broker");
        Page.KeepScreenshot("wall-outage");
        room.Broker.Restart();
        using var back = new StandInStation(port, "gcs-2");
        Page.WaitFor(".tile[data-station=gcs-2]", "Attentive");
        Page.Click(".tile[data-station=gcs-2] a");
        Page.WaitFor("#station", "gcs-2");
        Assert.Empty(Page.ScriptErrors());
    }

    [SkippableFact]
    public void A_page_signs_in_with_the_password_and_then_runs_a_real_station()
    {
        Page.Resize(800, 480);
        using var bench = new Workbench();
        bench.Config($"{Workbench.Embedded}\nheadset.kind = 'simulated'\ndisplay.username = 'crew'\ndisplay.password = 'night-shift'");
        bench.Succeeds("operator", "add", "s1");
        Page.Open(bench.Start("run").PagesAddress().Replace("://", "://crew:night-shift@"));
        Page.WaitFor("#sensors-title", "Every sensor is good");
        Page.WaitFor("#origin", "Simulated");

        Page.Choose("#operator-button", ".operators button:last-child", "s1");
        Page.WaitUntil("$('#operator').textContent === 's1' && $('#title').textContent === 'Warming up'");
        Page.Choose("#calibrate-button", "#dialog-choices button", "Start calibration");
        Page.WaitFor("#calibration", "Cancel");
        Page.Click("#calibration-button");
        Page.WaitFor("#calibration-instruction", "it was cancelled");
        Page.Choose("#shift-button", "#dialog-choices button", "End shift");
        Page.WaitFor("#title", "Off shift");
    }

    private void WaitForWall(string tiles) =>
        Page.WaitUntil($"$$('.tile').map(t => `${{t.dataset.station}} ${{t.dataset.tone}}`).join() === '{tiles}'");
}
