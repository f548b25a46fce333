using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Display;

/// <summary>What the cockpit says about a call, and what it lets a finger do.</summary>
[Trait("Category", "Long")]
public sealed class CockpitCallTests(ControlRoom room) : IClassFixture<ControlRoom>
{
    private const string Advisory = """{"state": "inattentive", "alert": "advisory", "cause": "eyes-closed"}""";
    private const string Crew = """ "ok": true, "mayAdd": true, "operators": [{"id": "s1"}, {"id": "Ana"}]""";

    private Browser Page => room.Browser;

    [SkippableFact]
    public void An_advisory_says_why_and_is_answered_with_one_large_touch()
    {
        using StandInStation station = room.OwnCockpit("advised", Advisory);
        Page.WaitFor("#detail", "Your eyes seem to be closed.");
        Assert.True(Page.Holds("(box => box.width >= 240 && box.height >= 130)($('#acknowledge').getBoundingClientRect())"));
        Page.Tap("#acknowledge");
        Assert.Equal("display", station.WaitForCommand("ack").Text("source"));

        // Someone else's press silences the sound, and the operator's answer is still wanted.
        station.Show("""{"state": "inattentive", "alert": "warning", "acknowledged": true, "escalated": true}""");
        Page.WaitFor("#detail", "Your supervisor is being called.");
        Assert.Contains("I’m here", Page.Text("#acknowledge"));
    }

    [SkippableFact]
    public void No_button_is_offered_that_would_only_be_refused()
    {
        using (room.Cockpit("from-afar", Advisory))
        {
            Page.WaitFor("#title", "Advisory");
            Assert.Equal("", Page.Text("#acknowledge"));
        }
        using (room.OwnCockpit("first-release", """{"state": "inattentive", "alert": "advisory", "answered": null}"""))
        {
            Page.WaitFor("#title", "Advisory");
            Assert.Equal("", Page.Text("#acknowledge"));
        }
        using (room.OwnCockpit("button-only", """{"state": "inattentive", "alert": "warning", "remoteAck": false}"""))
        {
            Page.WaitFor("#aside", "Press the button");
            Assert.True(Page.Holds("$('#acknowledge').hidden && $$('#operator-button, #shift-button, #calibrate-button').every(b => b.disabled)"));
        }
        using (room.Cockpit("may-only-ack", session: """{"mayCommand": false}"""))
        {
            Page.WaitFor("#title", "Attentive");
            Assert.True(Page.Holds("$('#shift-button').hidden && $('#calibrate-button').hidden && $('#operator-button').disabled"));
        }
    }

    [SkippableFact]
    public void The_cockpit_is_green_only_when_armed_and_well_and_says_why_not()
    {
        using StandInStation station = room.OwnCockpit("honest");
        foreach ((string changes, string selector, string words) in new[]
        {
            ("""{"armed": false, "faults": [{"part": "outputs", "message": "No chip."}]}""", "#detail", "lights and buzzer do not work"),
            ("""{"armed": false, "fatigue": {"level": "tired"}}""", "#detail", "Shadow mode"),
            ("""{"faults": [{"part": "outputs", "message": "A released box says armed all the same."}]}""", "#title", "Cannot alert"),
            ("""{"armed": false, "basis": "unskilled"}""", "#detail", "calibration is not good enough"),
            ("""{"state": "inattentive"}""", "#title", "Still drifting"),
            ("""{"state": "unknown", "reason": "doubt"}""", "#title", "Not sure"),
        })
        {
            station.Show(changes);
            Page.WaitFor(selector, words);
            Assert.True(Page.Holds("document.body.dataset.tone !== 'attentive' && $('#aside').hidden"), changes);
        }
    }

    [SkippableFact]
    public void A_break_and_a_changed_model_are_mentioned_without_sound_or_motion()
    {
        using StandInStation station = room.OwnCockpit("calm", """{"fatigue": {"level": "tired"}}""");
        Page.WaitFor("#aside", "Time for a break");
        Assert.True(Page.Holds("!document.body.dataset.sound && document.getAnimations().length === 0 && !$('dialog').open"));
        station.Show("""{"model": {"fit": "re-centred", "reason": "the gain has changed."}}""");
        Page.WaitFor("#aside", "Model re-centredThe gain has changed.");
    }

    [SkippableFact]
    public void A_replay_is_marked_on_the_cockpit_and_on_the_wall()
    {
        using StandInStation station = room.Cockpit("replayed", """{"replay": true, "simulated": false}""");
        Page.WaitFor("#origin", "Replay");
        Page.Open($"{room.Address}wall");
        Page.WaitFor("[data-station=replayed] .origin", "Replay");
        Page.WaitFor("#count", "1 REPLAYED");
    }

    [SkippableTheory]
    [InlineData("{}", false, "The aircraft is in the air.")]
    [InlineData("""{"state": "inattentive", "alert": "warning"}""", true, "An alert has not been answered.")]
    public void Changing_operator_in_flight_or_during_an_unanswered_alert_asks_first(string state, bool onGround, string warning)
    {
        using StandInStation station = room.OwnCockpit($"hand-over-{onGround}", state);
        station.Reply = Crew;
        station.Telemetry = JsonSerializer.Serialize(new { flight = new { altitudeMetres = 77, onGround } });
        Page.WaitFor("#altitude", "77");
        Page.Choose("#operator-button", ".operators button:last-child", "Ana");
        Page.WaitFor("#dialog-content", warning);
        Page.KeepScreenshot("dialog-hand-over");
        Assert.DoesNotContain(station.Commands, command => command.Name == "operator");
        Page.Click("#dialog-choices button");
        Assert.Equal("Ana", station.WaitForCommand("operator").Text("operator"));
    }

    [SkippableFact]
    public void The_second_half_of_a_double_tap_confirms_nothing()
    {
        using StandInStation station = room.OwnCockpit("double-tap");
        station.Reply = """ "ok": false, "error": "the aircraft is flying. Land first, or force it if someone else has control." """;

        // Every confirming button is pressed the instant that it appears.
        Page.Evaluate("""
            new MutationObserver(() => $$('#dialog-choices button').forEach(button => button.click())).observe($('#dialog-choices'), { childList: true })
            """);
        Page.Click("#shift-button");
        Page.WaitFor("#dialog-choices", "End shift");
        Page.Click("#dialog-close");
        Page.Choose("#calibrate-button", "#dialog-choices button", "Start calibration");
        Page.WaitUntil("$('dialog').open && $('#dialog-choices button:enabled')?.textContent === 'Start anyway'");
        Page.KeepScreenshot("dialog-start-anyway");

        (string name, JsonElement body) = Assert.Single(station.Commands);
        Assert.Equal(("calibrate", false), (name, body.Flag("force")));
        Page.Click("#dialog-choices button");
        Eventually.True(() => station.Commands.Count == 2);
        Assert.True(station.Commands.Last().Body.Flag("force"));
    }

    [SkippableFact]
    public void Fitting_names_each_sensor_by_its_place_gives_the_remedy_and_confirms_a_blink()
    {
        const string Fitting = """ "state": "unknown", "reason": "warming-up", "shiftSeconds": 5, "warmUpSecondsLeft": 83 """;
        using StandInStation station = room.OwnCockpit("fitting", $$"""{ {{Fitting}}, "eyes": {"blinks": 7}, "signal": {"badChannels": ["AF7", "TP10"]} }""");
        station.Telemetry = """{"channels": {"TP9": "good", "AF7": "mains", "AF8": "good", "TP10": "no-contact"}}""";
        Page.WaitFor("#sensor-list", "Left forehead (AF7)Electrical hum");
        Page.WaitFor("#sensor-list", "Right ear (TP10)Not touching");
        Page.WaitFor("#detail", "Ready in 1:23");
        Assert.Equal("Blink once, firmly", Page.Text("#step-blink"));
        Page.KeepScreenshot("fitting");

        station.Show($$"""{ {{Fitting}}, "eyes": {"blinks": 8} }""");
        Page.WaitFor("#step-blink[data-done]", "Blink seen");
        Page.WaitFor("#step-fit[data-done]", "Headset fits");
        station.Show("{}");
        Page.WaitFor("#instruments", "Flight");
    }

    [SkippableFact]
    public void A_name_that_differs_only_in_case_is_taken_for_the_same_person()
    {
        using StandInStation station = room.OwnCockpit("namesake");
        station.Reply = Crew;
        Page.Choose("#operator-button", "#add-operator", "new here");
        Page.Type("#name", "ANA");
        Page.WaitFor("#name-note", "Ana is here already");
        foreach ((int width, int height) in new[] { (360, 740), (1920, 1080), (800, 480) })
        {
            Page.Resize(width, height);
            Page.KeepScreenshot($"{width}-dialog-name");
            Page.AssertNothingCutOff("dialog, #dialog-content");
        }
        Page.Click("#dialog-choices button");
        JsonElement sent = station.WaitForCommand("operator");
        Assert.Equal(("Ana", false), (sent.Text("operator"), sent.TryGetProperty("add", out _)));
    }
}
