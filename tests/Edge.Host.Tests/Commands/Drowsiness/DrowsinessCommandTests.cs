using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Commands.Drowsiness;

public sealed class DrowsinessCommandTests : IDisposable
{
    private const string Python = "/usr/bin/python3";

    private readonly Workbench _bench = new();

    [SkippableFact]
    public void The_narrow_network_trained_on_real_EEG_reaches_85_percent_on_the_test_rows()
    {
        string manifest = Needs.Shared("data/epoc-nback/manifest.csv");
        NeedsTorch();
        Finish(_bench.Start("drowsiness", "train", manifest, "--operator", "s3", "--method", "narrow", "--steps", "100", "--out", "m"));
        Assert.InRange(_bench.Json("drowsiness", "evaluate", manifest, "--model", "m").GetProperty("overall").Number("balancedAccuracy"), 0.85, 1);
    }

    [SkippableFact]
    public void Five_simulated_levels_go_out_as_epochs_and_come_back_as_a_network()
    {
        NeedsTorch();
        WriteRatings("a");
        string[] set = ["ratings.csv", "--operator", "a", "--classes", "5"];
        _bench.Succeeds(["drowsiness", "export", .. set, "--out", "epochs"]);
        string script = Path.Combine(Needs.RepositoryRoot, "training", "dstcln.py");
        using var trainer = new Child(Python, [script, "epochs", "weights", "--steps", "40"], _bench.Folder.Root, "", ("OPENBLAS_NUM_THREADS", "1"));
        Finish(trainer);

        JsonElement model = _bench.Json(["drowsiness", "import", .. set, "--weights", "weights", "--simulated", "--out", "m"]);
        Assert.Equal(("narrow", 5, true), (model.Text("method"), model.Items("levels").Length, model.Flag("simulated")));
        Assert.InRange(model.GetProperty("skill").Number("balancedAccuracy"), 0.7, 1);
    }

    [Theory]
    [InlineData("block")]
    [InlineData("person")]
    public void The_baseline_is_evaluated_on_five_simulated_levels_with_a_confusion_matrix(string heldOut)
    {
        WriteRatings("a", "b");
        JsonElement overall = _bench.Json("drowsiness", "evaluate", "ratings.csv", "--classes", "5", "--hold-out", heldOut).GetProperty("overall");
        Assert.Equal([120, 120, 120, 120, 120], overall.Items("confusion").Select(row => row.EnumerateArray().Sum(count => count.GetInt32())));
        Assert.InRange(overall.Number("balancedAccuracy"), 0.4, 1);
    }

    [Fact]
    public void The_SVM_is_a_comparison_that_separates_simulated_levels_and_is_never_a_model()
    {
        WriteRatings("a");
        Assert.InRange(_bench.Json("drowsiness", "evaluate", "ratings.csv", "--method", "svm").GetProperty("overall").Number("blockBalancedAccuracy"), 0.7, 1);
        Assert.Contains("only a comparison", _bench.Refuses("drowsiness", "train", "ratings.csv", "--operator", "a", "--method", "svm", "--out", "m"));
    }

    [Fact]
    public void A_missing_Python_is_explained_and_the_old_model_is_kept()
    {
        WriteRatings("a");
        string[] train = ["drowsiness", "train", "ratings.csv", "--operator", "a", "--out", "m"];
        _bench.Succeeds(train);
        Child failed = _bench.Start([.. train, "--method", "narrow", "--python", _bench.Folder["absent"]]);
        Assert.Equal(1, failed.Wait());
        Assert.Contains("python3-torch", failed.Errors);
        Assert.Equal("baseline", _bench.Json("inspect", "m").Text("method"));
    }

    public void Dispose() => _bench.Dispose();

    private static void NeedsTorch() => Needs.That(Directory.Exists("/usr/lib/python3/dist-packages/torch"), "python3-torch is not installed");

    // Training may outlast the usual patience on a loaded machine.
    private static void Finish(Child training)
    {
        for (int waits = 0; waits < 9000 && !training.HasExited; waits++)
            Thread.Sleep(100);
        Assert.True(training.Wait() == 0, training.Errors);
    }

    private void WriteRatings(params string[] people)
    {
        foreach ((int seed, string person) in people.Index())
            _bench.Recording($"{person}.csv", 300, t => Math.Floor(t / 60) / 4, seed);
        _bench.Folder.Write("ratings.csv", "operator,split,label,file,start_s,end_s\n" + string.Concat(
            from person in people
            from level in Enumerable.Range(0, 5)
            select $"{person},train,{2 * level + 1},{person}.csv,{60 * level},{60 * level + 60}\n"));
    }
}
