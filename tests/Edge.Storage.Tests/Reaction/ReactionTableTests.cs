using Edge.Storage.Reaction;
using Edge.Storage.Recordings;

namespace Edge.Storage.Tests.Reaction;

public sealed class ReactionTableTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public ReactionTableTests()
    {
        var random = new Random(1);
        _folder.Write("a.csv",
            new Eeg(new(["Fp1"], 128), new float[128 * 8]).Change((t, _, _) => (t < 5 ? 10 : 60) * Math.Sin(20 * Math.PI * t) + Eeg.Gaussian(random)).ToCsv());
    }

    [Fact]
    public void Features_come_from_just_before_each_cue_and_misses_and_unsettled_cues_are_left_out()
    {
        List<string> warnings = [];
        var trials = new CueReader(new RecordingOptions()).Read(
            ReactionTable.Read(Table("x,train,a.csv,5.6,450\nx,train,a.csv,5,300\nx,train,a.csv,0.5,200\nx,train,a.csv,3,"), warnings.Add));

        Assert.Equal([300, 450], trials.Select(trial => trial.Milliseconds));
        Assert.Equal(Math.Log(36), trials[1].Features[2] - trials[0].Features[2], 0.3);
        Assert.Contains("misses (1)", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("x,train,a.csv,2,0.45", "line 2: reaction_ms is 0.45")]
    [InlineData("x,train,a.csv,,450", "line 2: cue_s is empty")]
    [InlineData("x,train,a.csv,-2,450", "is negative")]
    [InlineData("x,train,a.csv,2,slow", "'slow' under reaction_ms")]
    [InlineData("x,train,a.csv,2,450\nx,test,a.csv,2,450", "line 3: this cue is also on line 2")]
    [InlineData("x,train,a.csv,1e300,450", "ends before the cue on line 2")]
    public void A_bad_table_is_refused_with_the_line(string rows, string message) =>
        Assert.Contains(message,
            Assert.Throws<InvalidDataException>(() => new CueReader(new RecordingOptions()).Read(ReactionTable.Read(Table(rows)))).Message);

    public void Dispose() => _folder.Dispose();

    private string Table(string rows) => _folder.Write("t.csv", $"operator,split,file,cue_s,reaction_ms\n{rows}\n");
}
