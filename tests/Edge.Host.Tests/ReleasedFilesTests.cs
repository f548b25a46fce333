using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;

namespace Edge.Host.Tests;

/// <summary>Each folder of <c>tests/released</c> holds files as one version wrote them. They are never edited, and must always open.</summary>
public sealed class ReleasedFilesTests : IDisposable
{
    private readonly Workbench _bench = new();

    public ReleasedFilesTests()
    {
        foreach (string path in Directory.GetFiles(Path.Combine(Needs.RepositoryRoot, "tests", "released", "v1")))
            File.Copy(path, _bench.Folder[Path.GetFileName(path)], overwrite: true);
        _bench.Config("station.data_dir = '.'");
    }

    [Theory]
    [InlineData("hmm")]
    [InlineData("paper")]
    [InlineData("svm")]
    [InlineData("covariance")]
    public void A_version_1_model_gives_the_verdicts_that_it_gave(string detector)
    {
        JsonElement[] states = _bench.Succeeds("score", "story.csv.gz", "--model", $"{detector}.model").JsonLines;
        double[] then = JsonSerializer.Deserialize<Dictionary<string, double[]>>(File.ReadAllText(_bench.Folder["probabilities.json"]))![detector];
        Assert.Equal(then, states[10..].Select(state => state.Number("probability")), (a, b) => Math.Abs(a - b) < 0.02);
    }

    [Fact]
    public void A_version_1_config_and_store_open_whole_and_the_store_takes_another_shift()
    {
        _bench.Succeeds("config", "check", "every-key.toml");
        foreach (string table in new[] { "seconds", "alerts", "labels", "probes", "ratings" })
        {
            // Later versions may add columns at the end.
            string[] then = File.ReadAllLines(_bench.Folder[$"{table}.csv"]), now = _bench.Succeeds("export", "1", "--table", table).Lines;
            Assert.True(then.Length > 1, table);
            Assert.Equal(then, now, (old, current) => current.StartsWith(old, StringComparison.Ordinal));
        }

        // Its models learned from the simulator, so only a simulated station will use them.
        using (var box = new SteppedStation(_bench.Folder.Root, "station.data_dir = '.'"))
        {
            box.Play(Workbench.Simulated(40, _ => 1));
            Assert.True(box.States[^1] is { Operator: "sim", Tick: { Basis: VerdictBasis.Personal, Alert.Level: AlertLevel.Warning }, Faults.Count: 0 });
            Assert.True(box.States[^1].Tick.Readings is { Reaction.Milliseconds: > 0, Drowsiness.Rating: > 6 });
        }
        using var store = new ShiftStore(_bench.Folder.Root);
        Assert.Equal(2, store.Shifts.All().Count);
        Assert.NotNull(store.Shifts.Baseline(1));
        Assert.Empty(store.Damage());
    }

    public void Dispose() => _bench.Dispose();
}
