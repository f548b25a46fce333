using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Display;

[Trait("Category", "Long")]
public sealed class WallTests(ControlRoom room) : IClassFixture<ControlRoom>
{
    private const string Escalated = """ "state": "inattentive", "alert": "warning", "cause": "eyes-closed", "escalated": true, "alertSeconds": 52 """;

    private Browser Page => room.Browser;

    [SkippableFact]
    public void An_escalation_sounds_until_it_is_taken_and_blocked_sound_is_plain()
    {
        using var station = new StandInStation(room.Broker.Port, "escalating", """{"operator": "Bo"}""");
        OpenWall();
        Page.WaitFor("[data-station=escalating]", "Attentive");
        station.Show($$"""{"operator": "Bo", {{Escalated}} }""");
        Page.WaitFor("#escalations", "Bo at escalating (simulated) has not answered for 52");
        Page.WaitFor("#sound-blocked", "an escalation would be silent");
        Page.WaitFor("#event-list", "Warning: eyes closed");
        Page.WaitFor(".tile[data-station=escalating] .calls dd", "1");

        Page.Click("#sound-blocked");
        Page.WaitUntil("document.body.dataset.sound === 'escalation' && $('#sound-blocked').hidden");
        Page.Click(".escalation button");
        Assert.True(station.WaitForCommand("ack").Flag("take"));
        Assert.True(Page.Holds("document.body.dataset.sound === 'escalation'"));

        station.Show($$"""{"operator": "Bo", {{Escalated}}, "taken": true}""");
        Page.WaitUntil("!document.body.dataset.sound && !$('.escalation')");
        Page.WaitFor(".tile[data-station=escalating] .note", "Eyes closed · Not answered · Taken");
        station.Show("{}");
        Page.WaitFor(".tile[data-station=escalating]", "Attentive");
        Assert.Empty(Page.ScriptErrors());
    }

    [SkippableFact]
    public void A_station_that_is_lost_during_an_escalation_keeps_it_until_someone_takes_it_by_keyboard()
    {
        using var station = new StandInStation(room.Broker.Port, "vanishing", $"{{ {Escalated} }}");
        OpenWall();
        Page.WaitFor(".tile[data-station=vanishing]", "Escalated");
        station.Stuck = true;
        Page.WaitFor(".escalation[data-station=vanishing]", "The station is now lost.");
        Page.PressByKeyboard(".escalation[data-station=vanishing] button");
        Page.WaitUntil("!$('.escalation[data-station=vanishing]')");

        station.Show("{}");
        station.Stuck = false;
        Page.WaitFor(".tile[data-station=vanishing]", "Attentive");
    }

    [SkippableFact]
    public void Tiles_lead_with_the_person_put_the_tired_first_and_fill_any_screen()
    {
        using var own = new ControlRoom();
        string[] crew =
        [
            """{"operator": "Ana", "fatigue": {"level": "fresh"}}""",
            """{"operator": "Bo", "fatigue": {"level": "tired"}}""",
            """{"operator": "Chidi", "fatigue": {"level": "tiring"}, "model": {"fit": "set-aside"}}""",
            $$"""{"operator": "Dana", "fatigue": {"level": "tired"}, {{Escalated}} }""",
            """{"operator": "Eli", "onShift": false, "armed": false}""",
            """{"operator": "Farah", "state": "inattentive", "alert": "advisory", "cause": "no-blinks", "alertSeconds": 3, "fatigue": {"level": "fresh"}}""",
        ];
        StandInStation[] stations = [.. crew.Select((state, i) => new StandInStation(own.Broker.Port, $"gcs-{i + 1}", state))];
        try
        {
            Page.Open(own.Address);
            Page.WaitFor(".tile[data-station=gcs-5]", "Off shift");
            stations[4].Stuck = true;
            Page.WaitFor(".tile[data-station=gcs-5]", "Switched off");
            Page.WaitUntil("$$('.tile > :first-child').map(name => name.textContent).join() === 'Dana,Farah,Bo,Chidi,Ana,Eli'");
            Page.WaitFor(".tile[data-station=gcs-2]", "Needs a breakFatigueTiredOn shift1\u00a0h\u00a030");
            foreach ((int width, int height) in new[] { (800, 480), (360, 740), (1920, 1080) })
            {
                Page.Resize(width, height);
                Page.WaitUntil("(tiles => Math.max(...tiles.map(t => t.right)) <= innerWidth && Math.max(...tiles.map(t => t.bottom)) > 0.95 * innerHeight)"
                    + "($$('.tile').map(tile => tile.getBoundingClientRect()))");
                Page.WaitUntil("$$('.tile, .tile .note').every(e => e.scrollHeight <= e.clientHeight + 1 && e.scrollWidth <= e.clientWidth + 1)");
                Page.KeepScreenshot($"{width}-wall");
            }
        }
        finally
        {
            Array.ForEach(stations, station => station.Dispose());
        }
    }

    [SkippableFact]
    public void A_retired_station_stays_off_the_wall_until_it_reports_again()
    {
        using var witness = new Subscriber(room.Broker.Port);
        void Report(int seq) => witness.Publish("attention/old/state", JsonSerializer.Serialize(new { seq, state = "attentive", alert = "none" }), "-r");
        Report(7);
        OpenWall();
        Page.Choose("[data-station=old] .retire", "#dialog-choices button", "Retire");
        Page.WaitUntil("!$('[data-station=old]')");

        Report(8);
        Page.WaitFor("[data-station=old]", "Station lost");
    }

    private void OpenWall()
    {
        Page.Resize(1920, 1080);
        Page.Open($"{room.Address}wall");
    }
}
