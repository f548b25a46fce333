using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Storage.Playback;
using Edge.Storage.Reaction;
using Edge.Storage.Recordings;

namespace Edge.Host.Tests.Commands.Reaction;

public sealed class ReactionCommandTests : IDisposable
{
    private readonly Workbench _bench = new();

    [SkippableFact]
    public void On_the_real_reaction_times_at_most_one_of_ten_people_is_skilled()
    {
        JsonElement[] people = _bench.Json("reaction", "evaluate", Needs.Shared("data/muse-reaction/reactions.csv")).Items("operators");
        Assert.Equal(10, people.Length);
        Assert.InRange(people.Count(person => person.Flag("skilled")), 0, 1);
        Assert.InRange(people.Average(person => person.Number("maeMs") / person.Number("medianBaselineMaeMs")), 0.9, 1.1);
    }

    [SkippableFact]
    public void An_effect_planted_in_real_EEG_is_recovered_by_every_method_and_marked_skilled()
    {
        var random = new Random(3);
        List<string> table = ["operator,split,file,cue_s,reaction_ms"];
        foreach (IGrouping<string, ReactionRow> take in ReactionTable.Read(Needs.Shared("data/muse-reaction/reactions.csv"))
            .Where(row => row.Operator == "s1205").GroupBy(row => row.Path))
        {
            // A burst of alpha on one channel before each cue, and a reaction that slows with its strength.
            (ReactionRow Row, double Strength)[] cues = [.. take.Select(row => (row, random.NextDouble()))];
            using var playlist = new Playlist([new Clip(take.Key)], new RecordingOptions());
            Eeg eeg = Eeg.Capture(sink => playlist.Play(sink)).Change((t, c, x) => c != 1 ? x :
                x + cues.Where(cue => Math.Abs(cue.Row.CueSeconds - 0.4 - t) < 0.5).Sum(cue => 2 * Math.Pow(10, cue.Strength)) * Math.Sin(20 * Math.PI * t));
            string split = $"{cues[0].Row.Split}";
            _bench.Folder.Write($"{split}.csv", eeg.ToCsv());
            table.AddRange(cues.Select(cue => $"p,{split},{split}.csv,{cue.Row.CueSeconds},{300 + 400 * cue.Strength + 30 * Eeg.Gaussian(random):0}"));
        }
        _bench.Folder.Write("planted.csv", string.Join('\n', table));

        JsonElement person = Assert.Single(_bench.Json("reaction", "evaluate", "planted.csv").Items("operators"));
        Dictionary<string, double> errors = person.Items("methods").ToDictionary(method => method.Text("method")!, method => method.Number("maeMs"));
        Assert.True(person.Flag("skilled"), $"{person}");
        Assert.All(new[] { "lasso", "lasso-lars", "kernel-ridge", "svr" }, method => Assert.InRange(errors[method] / errors["median"], 0, 0.85));
        Assert.InRange(errors["shuffled"] / errors["median"], 0.85, 1.5);
        Assert.Contains("AF7 8-12 Hz", person.Items("features").Select(feature => feature.GetString()));

        _bench.Succeeds("reaction", "train", "planted.csv", "--operator", "p", "--out", "m");
        Assert.True(_bench.Json("inspect", "m").GetProperty("skill").Flag("skilled"));
    }

    [Fact]
    public void Training_names_what_is_wrong_and_replaces_no_other_file()
    {
        _bench.Recording("a.csv", 10, _ => 0);
        _bench.Folder.Write("t.csv", "operator,split,file,cue_s,reaction_ms\nx,train,a.csv,5,400\n");
        Assert.Contains("will not be replaced", _bench.Refuses("reaction", "train", "t.csv", "--operator", "x", "--out", "t.csv"));
        Assert.Contains("t.csv, operator x: there are 1 answered cues", _bench.Refuses("reaction", "train", "t.csv", "--operator", "x", "--out", "m"));
    }

    public void Dispose() => _bench.Dispose();
}
