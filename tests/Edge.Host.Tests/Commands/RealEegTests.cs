using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Commands;

public sealed class RealEegTests : IDisposable
{
    private readonly Workbench _bench = new();

    [SkippableFact]
    public void The_default_detector_averages_at_least_92_percent_with_verdicts_on_90_percent_of_seconds()
    {
        JsonElement[] sets = [.. new[] { "muse-states", "muse-games", "epoc-nback", "arithmetic" }
            .Select(set => _bench.Json("evaluate", Needs.Shared($"data/{set}/manifest.csv")).GetProperty("overall"))];

        Assert.InRange(sets.Average(set => set.Number("balancedAccuracy")), 0.92, 1);
        Assert.All(sets, set => Assert.InRange(set.Number("coverage"), 0.9, 1));
    }

    [SkippableTheory]
    [InlineData("s1", "dual-2-back", true)]
    [InlineData("s2", "dual-1-back", false)]
    [InlineData("s3", "dual-2-back", true)]
    public void A_replay_is_silent_on_the_task_and_climbs_to_warning_on_idle(string person, string task, bool throughMosquitto)
    {
        string data = Needs.Shared("data/epoc-nback"), taskFile = $"{data}/{person}-{task}.edf";
        _bench.Succeeds("train", $"{data}/manifest.csv", "--operator", person, "--out", "m");
        double taskSeconds = _bench.Json("inspect", taskFile).Number("seconds");
        using Mosquitto? broker = throughMosquitto ? new Mosquitto() : null;
        _bench.Config(broker?.Setting ?? Workbench.Embedded);

        // The embedded broker starts with the daemon, so there the replay is slow enough for a subscriber to join.
        using Subscriber? early = broker is null ? null : new Subscriber(broker.Port);
        Child daemon = _bench.Start(
            "run", "--model", "m", "--replay", taskFile, $"{data}/{person}-idle.edf@94-", "--speed", throughMosquitto ? "0" : "20", "--json");
        using Subscriber? late = broker is null ? new Subscriber(Workbench.BrokerPort(daemon)) : null;
        Subscriber subscriber = early ?? late!;
        Assert.Equal(0, daemon.Wait());
        subscriber.WaitForStatus("online", "offline");

        Assert.All(daemon.JsonLines.Where(state => state.Number("t") <= taskSeconds),
            state => Assert.Contains(state.Text("alert"), new[] { "none", "advisory" }));

        // Nobody answers, so the warning is published again when it is escalated.
        Assert.Equal(["caution", "warning", "warning"],
            subscriber.Messages("alert").Select(alert => alert.Text("level")).Where(level => level is not ("none" or "advisory")));
        Assert.True(subscriber.Messages("alert").Last(alert => alert.Text("level") == "warning").GetProperty("escalated").GetBoolean());
        Assert.Equal("warning", subscriber.Messages("state")[^1].Text("alert"));
        Assert.Contains("red, flashing (warning); buzzer repeating tone", daemon.Errors);
    }

    public void Dispose() => _bench.Dispose();
}
