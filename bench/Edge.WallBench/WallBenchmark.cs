using System.Collections.Concurrent;
using Edge.Host.Tests.Support;
using MQTTnet;

namespace Edge.WallBench;

/// <summary>How soon the wall shows an alert, and a lost station, among 200 simulated ones behind Mosquitto.</summary>
internal static class WallBenchmark
{
    private const int Stations = 200, Alerts = 50, Losses = 5, AlertBudgetMs = 250, LossBudgetMs = 3000;

    public static async Task RunAsync(string? picture)
    {
        using var broker = new Mosquitto();
        using var folder = new ScratchFolder();
        string config = folder.Write("wall.toml", $"{broker.Setting}\ndisplay.listen = '127.0.0.1:0'");
        using var display = new Child("dotnet", [Path.Combine(AppContext.BaseDirectory, "attention-edge.dll"), "display", "--config", config]);
        using var page = new Browser();
        using var fleet = new Fleet(broker.Port, Stations);

        // The floor: what the broker alone costs a subscriber, in the same run.
        ConcurrentDictionary<string, long> delivered = [];
        using IMqttClient plain = Fleet.Connect(broker.Port);
        plain.ApplicationMessageReceivedAsync += received => Task.FromResult(delivered.TryAdd(received.ApplicationMessage.Topic.Split('/')[1], Fleet.Now));
        await plain.SubscribeAsync("attention/+/alert");

        Eventually.True(() => display.Lines.Length > 0, () => display.Errors);
        page.Resize(1920, 1080);
        page.Open(display.Lines[0]);
        page.WaitFor("#tallies", $"{Stations} attentive");

        // A change counts as shown once the frame that holds it has been drawn.
        page.Evaluate("""
            (window.shown = {}, new MutationObserver(changes => changes.forEach(({ target }) => {
              const key = `${target.dataset.station} ${target.dataset.tone}`;
              requestAnimationFrame(() => setTimeout(() => shown[key] ??= Date.now()));
            })).observe($('#wall'), { subtree: true, attributeFilter: ['data-tone'] }))
            """);
        long Shown(int station, string tone)
        {
            string entry = $"shown['{Fleet.Name(station)} {tone}']";
            page.WaitUntil(entry);
            return page.Evaluate(entry).GetInt64();
        }

        List<long> onWall = [], atSubscriber = [];
        var random = new Random(1);
        for (int i = 0; i < Alerts; i++)
        {
            await Task.Delay(random.Next(200, 500));
            (int station, long sentAt) = (i * Stations / Alerts, Fleet.Now);
            await fleet.AlertAsync(station, "warning");
            onWall.Add(Shown(station, "warning") - sentAt);
            Eventually.True(() => delivered.ContainsKey(Fleet.Name(station)));
            atSubscriber.Add(delivered[Fleet.Name(station)] - sentAt);
            if (i % 20 != 0)
                await fleet.AlertAsync(station, i % 20 == 1 ? "caution" : "none");
        }
        int falselyLost = page.Evaluate("Object.keys(shown).filter(key => key.endsWith(' lost')).length").GetInt32();

        int[] frozen = [.. Enumerable.Range(0, Losses).Select(i => 1 + i * Stations / Losses)];
        Array.ForEach(frozen, fleet.Freeze);
        List<long> lost = [.. frozen.Select(station => Shown(station, "lost") - fleet.LastStateAt(station))];
        if (picture is not null)
            File.WriteAllBytes(picture, page.Screenshot());

        Console.WriteLine(
            $"{Stations} simulated stations, {Environment.ProcessorCount} cores, {Alerts} alerts. Stations wrongly shown as lost: {falselyLost}.");
        Report("Alert to a plain subscriber", atSubscriber, AlertBudgetMs);
        Report("Alert to the wall", onWall, AlertBudgetMs);
        Report("Last state to marked lost", lost, LossBudgetMs);
    }

    private static void Report(string name, List<long> milliseconds, double budget) => Console.WriteLine(
        $"{name,-28} median {milliseconds.Order().ElementAt(milliseconds.Count / 2),5} ms, worst {milliseconds.Max(),5} ms: "
        + $"{milliseconds.Max() / budget:0.00} of {budget} ms");
}
