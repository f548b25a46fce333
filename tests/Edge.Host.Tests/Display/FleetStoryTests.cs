using Edge.Host.Tests.Support;
using Edge.Storage.Shifts;

namespace Edge.Host.Tests.Display;

/// <summary>A supervisor's and a new operator's whole path, with nothing standing in for a box.</summary>
[Trait("Category", "Long")]
public sealed class FleetStoryTests(ControlRoom room) : IClassFixture<ControlRoom>
{
    private const string Crew = "display.username = 'crew'\ndisplay.password = 'night-shift'";
    private const string Supervisor = "display.supervisor_username = 'lead'\ndisplay.supervisor_password = 'day-shift'";
    private const string Note = "<i>Reading</i> the checklist";

    private static readonly (int Width, int Height)[] Screens = [(800, 480), (360, 740), (1920, 1080)];

    private Browser Page => room.Browser;

    [SkippableFact]
    public void A_supervisor_finds_the_tired_driver_takes_an_escalation_and_reviews_a_past_shift_of_another_box()
    {
        string Real(string name) => Needs.Shared($"data/shifts/{name}.edf.gz");
        string[] Long(string name) => [.. Enumerable.Repeat(Real(name), 20)];
        using var broker = new FleetBroker("cab", "bunk", "desk", "spare");
        using Subscriber displayAccount = broker.Listen("wall");
        using Workbench cab = Box(broker, "cab", "Dana");
        using Workbench bunk = Box(broker, "bunk", "Sam");
        using Workbench desk = Box(broker, "desk", "Erik");
        using Workbench spare = Box(broker, "spare", "Kim");
        spare.Succeeds("run", "--replay", Real("sleep/s1-awake"), "--speed", "0");
        desk.Succeeds("run", "--replay", Real("eyes-shut/m1-open"), Real("eyes-shut/m1-shut"), "--speed", "0", "--answer-until", "9999");
        desk.Start(["run", "--replay", .. Long("work/morning-01"), "--answer-until", "99999"]);

        using var office = new Workbench();
        office.Config($"{broker.As("supervisor")}\n{Crew}\n{Supervisor}");
        Page.Resize(1920, 1080);
        Page.Open(office.Start("display").PagesAddress().Replace("://", "://crew:night-shift@") + "wall");
        Page.WaitFor(".tile[data-station=desk]", "Erik");

        cab.Start(["run", "--replay", .. Long("drives/d01-2"), "--speed", "60", "--answer-until", "999999"]);
        Page.WaitFor(".tile[data-station=cab][data-fatigue=tired]", "Needs a break");
        Page.KeepScreenshot("fleet-tired");
        Assert.DoesNotContain(displayAccount.Messages("cab/alert"), alert => alert.Text("level") == "warning");

        bunk.Start(["run", "--replay", Real("sleep/s1-awake"), .. Enumerable.Repeat(Real("sleep/n2"), 400), "--speed", "30"]);
        Page.WaitFor("#escalations", "Sam at bunk (replay) has not answered");
        Page.KeepScreenshot("fleet-escalation");
        Page.Click(".escalation[data-station=bunk] button");
        Page.WaitFor(".tile[data-station=bunk] .note", "Not answered · Taken");

        ReviewAPastShift();
        Assert.Contains($",false,{Note},lead,", desk.Succeeds("export", "1", "--table", "calls").Output);
        Eventually.True(() => bunk.Succeeds("report", "--out", "-").Output.Contains("The operator did not answer. A supervisor took it after"));
        Assert.DoesNotContain("attention-history", displayAccount.Process.Output);

        Page.Click("nav a[href=wall]");
        Page.Choose("[data-station=spare] .retire", "#dialog-choices button", "Retire");
        Page.WaitUntil("$$('.tile').length === 3");
        Assert.Empty(Page.ScriptErrors());
    }

    [SkippableTheory]
    [InlineData("", "")]
    [InlineData(Crew, "crew:night-shift@")]
    public void A_new_operator_gets_to_green_by_touch_alone(string settings, string signIn)
    {
        using var bench = new Workbench();
        bench.Config($"{Workbench.Embedded}\n{settings}");
        string atWork = bench.Recording("at-work.csv", 200, _ => 0);
        Page.Resize(800, 480);
        Page.Open(bench.Start(["run", "--speed", "10", "--replay", .. Enumerable.Repeat(atWork, 30)]).PagesAddress().Replace("://", $"://{signIn}"));

        // The warm-up passes quickly here, so the page keeps what it said meanwhile.
        Page.Evaluate("new MutationObserver(() => window.said += $('#steps').innerText).observe($('#steps'), { subtree: true, childList: true })");
        Page.Tap("#operator-button");
        Page.Tap("#add-operator");
        foreach (char key in "jo b")
            Page.Tap($".keys [data-key='{key}']");
        Page.WaitUntil("$('#name').value === 'Jo B'");
        Page.Tap("#dialog-choices button");
        Page.WaitUntil("document.body.dataset.tone === 'attentive' && $('#operator').textContent === 'Jo B'");
        Page.WaitUntil(@"/Jo B\s*Headset fits\s*Blink seen\s*Ready in/.test(said)");
        Assert.Equal("Jo B", Assert.Single(bench.Json("operator", "list").Items("operators")).Text("id"));
    }

    private static Workbench Box(FleetBroker broker, string station, string person)
    {
        var box = new Workbench();
        box.Config($"station.id = '{station}'\ndisplay.enabled = false\n{broker.As(station)}");
        using var store = new ShiftStore(box.Folder["state"]);
        store.Operators.Add(person);
        store.Operators.Select(person);
        return box;
    }

    private void ReviewAPastShift()
    {
        Page.Click("#history-link");
        Page.WaitFor("#sign-in", "only a supervisor sees them");
        Look("sign-in");
        Page.Type("#username", "lead");
        Page.Type("#password", "day-shift\n");
        Page.WaitFor("#boxes", "3 of 4 boxes answered. Left out: spare (it is offline).");
        Page.WaitFor("#weeks tbody td:last-child", "none judged");

        Page.PressByKeyboard("#shifts-link");
        Page.WaitFor(".shift", "shift");
        Look("shifts");
        Page.Click(".shift[href='#station=desk&shift=1']");
        Page.WaitFor("#story", "Erik was watched for");
        Page.WaitFor("#range", "The whole shift");
        Look("debrief");
        Page.Click(".call:has(.review) .look");
        Page.WaitUntil("$('#chart .marked') && $('#chart .strip').viewBox.baseVal.width === 60");
        Page.Type(".review input", Note);
        Page.PressByKeyboard(".review [data-verdict=false]");
        Page.WaitFor(".review [aria-pressed=true]", "False");
        Look("debrief-zoomed");

        Page.Click("#summary-link");
        Page.WaitUntil("$$('#weeks tbody td:last-child').some(cell => cell.textContent === '0%0 of 1')");
        Page.WaitFor(".trial", "too few hours to tell");
        Look("summary");
    }

    private void Look(string name)
    {
        foreach ((int width, int height) in Screens)
        {
            Page.Resize(width, height);
            Page.Evaluate("scrollTo(0, 0)");
            Page.KeepScreenshot($"{width}-history-{name}", wholePage: true);
            Page.AssertNothingCutOff(".panel, th, td, .ticks, nav");
        }
    }
}
