using System.Globalization;
using Edge.Host.Tests.Support;
using Edge.Storage.Shifts;
using Xunit.Abstractions;

namespace Edge.Host.Tests.Soak;

/// <summary>It runs alone, because it weighs the whole process. SOAK_HOURS and SOAK_SEED lengthen and vary it.</summary>
[CollectionDefinition(nameof(SoakTests), DisableParallelization = true)]
[Collection(nameof(SoakTests))]
[Trait("Category", "Long")]
public sealed class SoakTests(ITestOutputHelper output)
{
    [SkippableFact]
    public async Task Through_every_fault_no_alert_is_lost_or_late_and_nothing_grows()
    {
        Needs.That(OperatingSystem.IsLinux(), "it counts handles in /proc");
        var random = new Random((int)Setting("SOAK_SEED", 1));
        using var bench = new Workbench();
        using var broker = new Mosquitto("allow_anonymous true\nset_tcp_nodelay true\nmax_queued_messages 0");
        using var wire = new FlakyWire(broker.Port);
        using var subscriber = new Subscriber(broker.Port, "attention/+/alert", []);
        subscriber.Publish("attention/gcs-1/command/ack", "{}", "-r");
        using var disk = new SmallDisk(bench.Folder["state"], megabytes: 80);
        using var store = new ShiftStore(bench.Folder["state"]);
        store.Operators.Add("sim");
        store.Operators.Keep("sim", OperatorBook.Attention, File.ReadAllBytes(bench.Model), inUse: true);
        store.Operators.Select("sim");

        using var rig = new SoakRig(bench.Folder.Root, wire.Port, random);
        var story = new SoakStory(rig, wire, subscriber, store, disk, random);
        List<(long Bytes, int Handles)> weights = [];
        await rig.RunAsync(story.Tell(Setting("SOAK_HOURS", 0), () =>
        {
            // What the test itself keeps of each alert is not the daemon's.
            long kept = subscriber.Process.Lines.Sum(line => 2L * line.Length + 32);
            weights.Add((GC.GetTotalMemory(forceFullCollection: true) - kept, Directory.GetFileSystemEntries("/proc/self/fd").Length));
        }));

        string[] owed = [.. rig.AlertIds.Except(story.Dropped)];
        Eventually.True(() => subscriber.Process.Output.Contains(owed[^1] + '"'));
        Assert.Equal(owed, subscriber.Messages("alert").Select(alert => alert.Text("id")).Distinct());
        Assert.Empty(rig.Late);

        // The retained ack silenced nothing, and each lapse that the story told reached the broker and the store as a warning that was answered.
        string?[] acknowledgers =
            [.. subscriber.Messages("alert").DistinctBy(alert => alert.Text("id")).Select(alert => alert.Text("source")).OfType<string>()];
        Assert.Equal(Enumerable.Repeat("button", story.Lapses), acknowledgers);
        Assert.Equal(story.Lapses, store.Calls.Of(Assert.Single(store.Shifts.All()).Id).Count(call => call is { WasEscalated: true, Answer: not null }));
        Assert.Empty(store.Damage());
        string[] stored = [.. store.Shifts.All().SelectMany(shift => store.Shifts.Alerts(shift.Id)).Select(alert => alert.Id)];
        Assert.Equal(rig.AlertIds, stored);

        double[] delays = [.. rig.PinDelaysMs.Order()];
        output.WriteLine($"{rig.Clock.Hours:0.0} simulated hours, {story.Injected.Values.Sum()} faults of {story.Injected.Count} kinds");
        output.WriteLine($"{rig.AlertIds.Count} alerts, {story.Dropped.Count} counted out");
        output.WriteLine($"heap {weights[0].Bytes / 1e6:0.0} to {weights[^1].Bytes / 1e6:0.0} MB; handles {weights[0].Handles} to {weights[^1].Handles}");
        output.WriteLine($"sample to pin: median {delays[delays.Length / 2]:0.000} ms, 99th percentile {delays[delays.Length * 99 / 100]:0.000} ms");
        Assert.InRange(weights[^1].Bytes - weights[0].Bytes, long.MinValue, 3_000_000);
        Assert.InRange(weights[^1].Handles - weights[0].Handles, int.MinValue, 10);
    }

    private static double Setting(string name, double fallback) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? double.Parse(text, CultureInfo.InvariantCulture) : fallback;
}
