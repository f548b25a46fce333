using System.Diagnostics;
using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;
using Microsoft.Data.Sqlite;

namespace Edge.WallBench;

/// <summary>
/// How long a running station takes to summarise a year of made-up shifts, and whether its seconds come any later meanwhile.
/// A second's time is stamped by the thread that sets the pins.
/// </summary>
internal static class HistoryBenchmark
{
    private const int Shifts = 250, ShiftSeconds = 8 * 3600, SecondsBetweenCalls = 900, SettlingSeconds = 15, SecondsMeasured = 20;
    private const double BudgetMs = 1000;

    public static async Task RunAsync()
    {
        using var folder = new ScratchFolder();
        double scanMs = FillStore(folder["state"]);
        string config = folder.Write("box.toml", """
            station.id = 'gcs-1'
            station.data_dir = 'state'
            headset.kind = 'simulated'
            mqtt.listen = '127.0.0.1:0'
            display.listen = '127.0.0.1:0'
            """);
        using var box = new Child("dotnet", [Path.Combine(AppContext.BaseDirectory, "attention-edge.dll"), "run", "--json", "--config", config]);
        using var page = new HistoryCaller(box.PagesAddress());

        // The station's first seconds are uneven while its code is compiled.
        Eventually.True(() => box.Lines.Length > SettlingSeconds, () => box.Errors);
        (_, double[] idleLateness) = await MeasureAsync(box, () => Task.Delay(TimeSpan.FromSeconds(SecondsMeasured)));
        (double coldMs, double[] coldLateness) = await MeasureAsync(box, () => SummariseAsync(page));
        List<double> warmMs = [];
        (_, double[] busyLateness) = await MeasureAsync(box, async () =>
        {
            while (warmMs.Sum() < 1000 * SecondsMeasured)
                warmMs.Add((await MeasureAsync(box, () => SummariseAsync(page))).Milliseconds);
        });

        (_, double[] debriefLateness) = await MeasureAsync(box, async () =>
        {
            for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start).TotalSeconds < SecondsMeasured;)
            {
                await page.AskAsync("box", new { station = "gcs-1", request = new { ask = "debrief", shift = 1 } });
                await page.AskAsync("box", new { station = "gcs-1", request = new { ask = "chart", shift = 1 } });
            }
        });

        Console.WriteLine($"{Shifts} made-up shifts of {ShiftSeconds / 3600} h, {Environment.ProcessorCount} cores.");
        Console.WriteLine($"One SQL pass over every second    {scanMs,7:0} ms");
        Console.WriteLine($"First summary of a store never counted {coldMs,7:0} ms");
        Console.WriteLine($"Each of {warmMs.Count} later summaries: median {Median(warmMs):0} ms ({Median(warmMs) / scanMs:0.000} of that pass), "
            + $"worst {warmMs.Max():0} ms: {warmMs.Max() / BudgetMs:0.00} of {BudgetMs} ms");
        (string, double[])[] phases = [("idle", idleLateness), ("counting", coldLateness), ("summarising", busyLateness), ("debriefing", debriefLateness)];
        foreach ((string name, double[] lateness) in phases)
            Console.WriteLine($"Error in a second's length, {name,-12} median {Median(lateness),4:0} ms, worst {lateness.Max(),4:0} ms");
    }

    private static double Median(IReadOnlyCollection<double> values) => values.Order().ElementAt(values.Count / 2);

    private static async Task SummariseAsync(HistoryCaller page)
    {
        JsonElement overview = await page.AskAsync("overview", new { source = "headset" });
        JsonElement total = overview.GetProperty("summary").GetProperty("total");
        Assert.Equal(Shifts * ShiftSeconds / 3600.0, total.GetProperty("watchedHours").GetDouble());
        Assert.Equal(Shifts * ShiftSeconds / SecondsBetweenCalls, total.GetProperty("calls").GetInt32());
    }

    private static async Task<(double Milliseconds, double[] Lateness)> MeasureAsync(Child box, Func<Task> work)
    {
        int before = box.Lines.Length;
        long start = Stopwatch.GetTimestamp();
        await work();
        double milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        DateTimeOffset[] ticks = [.. box.Lines.Skip(before).Select(line => JsonElement.Parse(line).GetProperty("time").GetDateTimeOffset())];
        return (milliseconds, [.. ticks.Zip(ticks.Skip(1), (one, next) => Math.Abs((next - one).TotalMilliseconds - 1000))]);
    }

    /// <returns>The floor for a summary that kept no counts: the milliseconds of one pass over the seconds.</returns>
    private static double FillStore(string folder)
    {
        using (var store = new ShiftStore(folder))
        {
            store.InTransaction(() =>
            {
                for (int day = 0; day < Shifts; day++)
                    AddShift(store, day);
            });
        }
        using var database = new SqliteConnection($"Data Source={Path.Combine(folder, ShiftStore.FileName)};Pooling=false");
        database.Open();
        using var copy = new SqliteCommand(
            """
            INSERT INTO seconds (key, time_ms, state, probability, basis, armed, alert, cause, acknowledged, quality)
            SELECT (id << 32) + (key & 0xFFFFFFFF), time_ms, state, probability, basis, armed, alert, cause, acknowledged, quality
            FROM shifts CROSS JOIN seconds WHERE id > 1 AND key < 2 << 32
            """,
            database);
        copy.ExecuteNonQuery();
        using var pass = new SqliteCommand("SELECT sum(armed) FROM seconds", database);
        long start = Stopwatch.GetTimestamp();
        pass.ExecuteScalar();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    // Only the first shift's seconds are written one by one. The others are copies.
    private static void AddShift(ShiftStore store, int day)
    {
        DateTimeOffset started = DateTimeOffset.UtcNow.AddDays(day - Shifts);
        string name = $"op-{day % 6}";
        store.Operators.Add(name);
        long id = store.Writer.Begin(new Shift(0, name, "gcs-1", ShiftSource.Headset, Shadow: false, started))!.Value;
        var stored = new StoredSecond { Verdict = new(AttentionState.Attentive, 0.1f, null), Armed = true, Quality = 1 };
        for (int second = 1; second <= ShiftSeconds; second++)
        {
            stored.Second = second;
            stored.Time = started.AddSeconds(second);
            if (day == 0)
                store.Writer.Add(id, stored);
            if (second % SecondsBetweenCalls is not (100 or 103))
                continue;
            AlertStatus status = second % SecondsBetweenCalls == 100 ? new(AlertLevel.Advisory, AlertCause.Inattention) : default;
            store.Writer.Add(id, new StoredAlert($"{id}-{second}", second, stored.Time, status, null), []);
        }
        store.Writer.End(id);
        store.Writer.Delivered($"{id}-{ShiftSeconds - SecondsBetweenCalls + 103}");
    }
}
