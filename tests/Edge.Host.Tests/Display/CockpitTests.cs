using System.Text;
using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Display;

public sealed class CockpitTests(ControlRoom room) : IClassFixture<ControlRoom>
{
    private const string Warning = """{"state": "inattentive", "probability": 0.93, "alert": "warning"}""";

    private const string Telemetry = """
        {"bands": {"delta": 11.2, "theta": 7.5, "alpha": 14.1, "beta": 4.4}, "channels": {"TP9": "good", "AF7": "mains", "AF8": "good", "TP10": "good"},
         "flight": {"altitudeMetres": 1220.4, "speedMetresPerSecond": 31.26, "climbMetresPerSecond": -1.2, "headingDegrees": 87, "deviationMetres": -142.2}}
        """;

    private static readonly (string Name, string Title, string Changes)[] States =
    [
        ("attentive", "Attentive", "{}"),
        ("advisory", "Advisory", """{"state": "inattentive", "probability": 0.7, "alert": "advisory"}"""),
        ("caution", "Caution", """{"state": "inattentive", "probability": 0.8, "alert": "caution"}"""),
        ("warning", "Warning", Warning),
        ("drowsy", "Advisory", """{"alert": "advisory", "cause": "drowsiness", "drowsiness": {"level": "7-8", "proven": true}}"""),
        ("resting", "Still drifting", """{"state": "inattentive", "probability": 0.7, "fatigue": {"level": "tiring"}}"""),
        ("doubt", "Not sure", """{"state": "unknown", "reason": "doubt", "probability": 0.4}"""),
        ("escalated", "Warning", """
            {"state": "unknown", "reason": "poor-signal", "alert": "warning", "cause": "unfamiliar-signal", "escalated": true, "replay": true}
            """),
        ("tired", "Attentive", """{"fatigue": {"level": "tired", "score": 0.8}}"""),
        ("button-only", "Caution", """{"state": "inattentive", "alert": "caution", "cause": "eyes-closed", "remoteAck": false}"""),
        ("set-aside", "Attentive", """{"model": {"fit": "set-aside", "reason": "today's signal is much stronger than the one that it learned from."}}"""),
        ("cannot-alert", "Cannot alert", """{"armed": false, "faults": [{"part": "outputs", "message": "There is no GPIO chip."}]}"""),
        ("slowing", "Warning", """
            {"alert": "warning", "cause": "slow-reaction", "reaction": {"predictedMs": 612, "proven": true}, "drowsiness": {"level": "5-6", "proven": false}}
            """),
        ("check-headset", "Check headset", """{"state": "unknown", "reason": "no-headset", "probability": null, "alert": "check-headset"}"""),
        ("acknowledged", "Warning", """{"state": "unknown", "reason": "poor-signal", "alert": "warning", "acknowledged": true, "answered": true}"""),
        ("warming-up", "Warming up", """
            {"state": "unknown", "reason": "warming-up", "probability": null, "basis": "no-calibration", "operator": null, "shiftSeconds": 20,
             "warmUpSecondsLeft": 95, "eyes": {"blinks": 4}}
            """),
        ("poor-signal", "Poor signal", """
            {"state": "unknown", "reason": "poor-signal", "probability": null, "operator": "An operator with a name that goes on and on and on",
             "shiftSeconds": 9,
             "signal": {"link": "connected", "battery": 9, "badChannels": ["AF7"]}, "faults": [{"part": "storage", "message": "The disk is full."}]}
            """),
        ("shadow", "Alerts off", """{"armed": false}"""),
        ("no-headset", "No headset", """{"state": "unknown", "reason": "no-headset", "probability": null, "signal": {"link": "connecting"}}"""),
        ("off-shift", "Off shift", """{"onShift": false, "armed": false}"""),
        ("unskilled", "Alerts off", """{"armed": false, "basis": "unskilled", "state": "inattentive"}"""),
        ("no-model", "No model", """{"state": "unknown", "reason": "no-model", "probability": null, "basis": "none", "armed": false}"""),
        ("calibrating", "Calibrating", """
            {"calibration": {"phase": "engaged", "instruction": "Count down from 900 in sevens, silently, with your eyes open.",
             "secondsLeft": 42, "block": 3, "blocks": 8}}
            """),
    ];

    private Browser Page => room.Browser;

    [SkippableTheory]
    [Trait("Category", "Long")]
    [InlineData(800, 480, "")]
    [InlineData(801, 480, "DejaVu Sans")]
    [InlineData(360, 740, "")]
    [InlineData(1920, 1080, "")]
    public void Every_state_is_named_in_words_and_fits_the_screen(int width, int height, string font)
    {
        using StandInStation station = room.OwnCockpit($"gcs-{width}");
        station.Telemetry = Telemetry;
        Page.Resize(width, height);
        Page.Evaluate($"document.body.style.fontFamily = '{font}'");
        Page.WaitFor("#altitude", "1220");
        foreach ((string name, string title, string changes) in States)
        {
            station.Show(changes);
            Page.WaitFor("#title", title);
            Page.KeepScreenshot($"{width}-{name}");
            Assert.DoesNotMatch("(?i)balanced accuracy|KSS|no-calibration|attention-edge ", Page.Evaluate("document.body.innerText").GetString());
            Page.AssertNothingCutOff("header, #banner, #detail, #acknowledge, #aside, #instruments section, #calibration, #fitting, #sensors, #steps");
            Assert.True(Page.Holds("$('#title').scrollWidth <= $('#title').clientWidth + 1"), name);
        }
        station.Stuck = true;
        Page.WaitFor("#title", "Station lost");
        Page.KeepScreenshot($"{width}-lost");
        Assert.Empty(Page.ScriptErrors());
    }

    [SkippableFact]
    public void The_instruments_show_the_telemetry_and_are_blanked_when_it_stops()
    {
        using StandInStation station = room.Cockpit("instruments", """{"signal": {"link": "connected", "battery": 9, "badChannels": ["AF7"]}}""");
        station.Telemetry = Telemetry;
        foreach ((string selector, string text) in new[]
        {
            ("#speed", "31.3"), ("#track", "142"), ("#track-unit", "m left"), ("#bands", "alpha14.1"), ("#contact", "AF7: mains hum"),
            ("#head .bad", "AF7"), ("#battery", "Low battery 9%"), ("#probability", "10%"), ("#basis", "Personal model"),
            ("#altitude-name", "Altitude"),
        })
        {
            Page.WaitFor(selector, text);
        }
        station.Telemetry = """{"flight": {"altitudeMetres": 602.4, "heightMetres": 12.2}}""";
        Page.WaitFor("#flight dl", "Above home12 m");
        station.Telemetry = null;
        Page.WaitFor("#speed", "–");
        Page.WaitFor("#bands", "alpha–");
    }

    [SkippableFact]
    public void A_warning_flashes_once_a_second_and_is_steady_under_reduced_motion()
    {
        using StandInStation station = room.Cockpit("motion", Warning);
        Page.WaitUntil("document.getAnimations().map(a => a.effect.getTiming().duration).join() === '1000'");
        Page.DevTools("Emulation.setEmulatedMedia", new { features = new[] { new { name = "prefers-reduced-motion", value = "reduce" } } });
        Page.WaitUntil("document.body.dataset.tone === 'warning' && document.getAnimations().length === 0");
        Page.DevTools("Emulation.setEmulatedMedia", new { features = Array.Empty<string>() });
    }

    [SkippableFact]
    public void The_key_acknowledges_and_a_refusal_is_shown()
    {
        using StandInStation station = room.Cockpit("refusing", Warning);
        station.Reply = "\"ok\": false, \"error\": \"this station is acknowledged only by its button.\"";
        Page.WaitFor("#acknowledge", "Acknowledge");
        Page.Press(" ");
        Assert.Equal("display", station.WaitForCommand("ack").Text("source"));
        Page.WaitFor("#notice", "Not acknowledged: this station is acknowledged only by its button.");
        Page.WaitFor("#acknowledge", "Acknowledge");
    }

    [SkippableFact]
    public void Operators_shifts_and_calibration_are_run_from_the_page()
    {
        using StandInStation station = room.Cockpit("controls");
        station.Reply = """ "ok": true, "operators": [{"id": "s1", "hasModel": true}, {"id": "<b>s2</b>", "hasModel": false}]""";
        Page.Choose("#operator-button", ".operators button:last-child", "<b>s2</b>");
        Assert.Equal("<b>s2</b>", station.WaitForCommand("operator").Text("operator"));

        Page.Choose("#shift-button", "#dialog-choices button", "End shift");
        Assert.Equal("end", station.WaitForCommand("shift").Text("action"));
        station.Show("""{"onShift": false}""");
        Page.WaitFor("#shift-button", "Start shift");
        Page.Click("#shift-button");
        Assert.Equal("start", station.WaitForCommand("shift").Text("action"));

        Page.Choose("#calibrate-button", "#dialog-choices button", "Start calibration");
        Assert.Equal("start", station.WaitForCommand("calibrate").Text("action"));
        station.Show(States[^1].Changes);
        Page.WaitFor("#calibration", "Block 3 of 8");
        Page.Click("#calibration-button");
        Assert.Equal("cancel", station.WaitForCommand("calibrate").Text("action"));
        station.Show("""{"calibration": {"phase": "failed", "instruction": "It was cancelled."}}""");
        Page.WaitFor("#calibration-instruction", "It was cancelled.");
        Page.Click("#calibration-button");
        Page.WaitFor("#instruments", "Bands");
    }

    [SkippableFact]
    public void Estimates_say_when_they_are_unproven_and_a_rating_is_asked_for_and_sent()
    {
        using StandInStation station = room.Cockpit("gcs-estimates");
        station.Show("""{"reaction": {"predictedMs": 412, "proven": false}, "drowsiness": {"level": "3-4", "proven": true}, "kssPromptSecondsLeft": 9}""");
        Page.WaitFor("#reaction", "Reaction 412 ms (unproven)");
        Page.WaitFor("#dialog-title", "How sleepy are you?");
        Page.KeepScreenshot("dialog-rating");
        Page.Click(".ratings button:nth-child(7)");

        Assert.Equal((7, "Sleepiness 3-4"), (station.WaitForCommand("kss").Number("rating"), Page.Text("#drowsiness")));
    }

    [SkippableFact]
    public void An_alert_takes_an_open_question_away()
    {
        using StandInStation station = room.Cockpit("interrupted");
        Page.WaitFor("#title", "Attentive");
        Page.Click("#shift-button");
        station.Show(Warning);
        Page.WaitUntil("document.body.dataset.tone === 'warning' && !$('dialog').open");
    }

    [SkippableFact]
    public void Markup_in_names_stays_text_and_malformed_messages_break_nothing()
    {
        const string Markup = "<img src=x onerror=alert(1)>\"'&amp;";
        using StandInStation station = room.Cockpit(Markup, JsonSerializer.Serialize(new { @operator = Markup }));
        Page.WaitFor("#operator", Markup);
        Assert.Equal(Markup, Page.Text("#station"));
        string[] malformed =
        [
            "{", "null", "[1]", "\"x\"", """{"seq": "1"}""", """{"seq": 1e999}""", """{"seq": -1, "alert": "\ud800"}""", new('[', 5000), new(' ', 100_000),
            """{"seq": -2, "state": 7, "alert": {}, "level": [], "signal": "x", "faults": [null, 3], "calibration": {"phase": "x", "blocks": 1e9}}""",
            """{"bands": [], "channels": {"__proto__": 1, "<img src=x>": "<img src=x>"}, "flight": {"altitudeMetres": "high", "deviationMetres": 1e308}}""",
        ];
        foreach (string topic in new[] { "state", "alert", "telemetry", "status", "reply/ack" })
        {
            foreach (string payload in malformed)
                station.Publish(topic, Encoding.UTF8.GetBytes(payload));
            station.Publish(topic, [.. "{\"seq\": -3, \"operator\": \""u8, 0xFF, .. "\"}"u8]);
        }
        station.Show(Warning);
        Page.WaitFor("#title", "Warning");
        Assert.False(Page.Holds("$('img')"));

        station.Show(JsonSerializer.Serialize(new { @operator = Markup }));
        Page.Open($"{room.Address}wall");
        Page.WaitUntil($"$$('.tile').some(tile => tile.textContent.split({JsonSerializer.Serialize(Markup)}).length === 3)");
        Assert.False(Page.Holds("$('img')"));
        Assert.Empty(Page.ScriptErrors());
    }
}
