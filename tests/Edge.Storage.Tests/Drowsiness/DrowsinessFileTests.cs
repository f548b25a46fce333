using Edge.Dsp.Epochs;
using Edge.Inference.Drowsiness;
using Edge.Storage.Drowsiness;
using Edge.Storage.Reaction;

namespace Edge.Storage.Tests.Drowsiness;

public sealed class DrowsinessFileTests : IDisposable
{
    private const string Header = "operator,split,label,file,start_s,end_s\n";

    private readonly ScratchFolder _folder = new();

    public DrowsinessFileTests() => _folder.Write("a.edf", "");

    [Fact]
    public void Ratings_and_words_are_read_as_a_spreadsheet_saves_them()
    {
        string path = _folder.Write("m.csv",
            "\uFEFFOperator;Split;Label;File;Start (s);End (s)\r\nx;Train;KSS 7;A.EDF;0;9,5\r\nx;test;2,0;a.edf;10;20\r\n\r\nx;test;Inattentive;a.edf;20;\r\n");
        Assert.Equal([(1, 9.5), (0, 20), (1, double.PositiveInfinity)], DrowsinessManifest.Read(path, 2).Select(row => (row.Level, row.Clip.ToSeconds)));
    }

    [Theory]
    [InlineData(Header + "x,train,10,a.edf,,", "line 2: the label is '10'")]
    [InlineData(Header + "x,train,7.5,a.edf,,", "line 2: the label is '7.5'")]
    [InlineData(Header + "x,train,drowsy,a.edf,,", "five classes need KSS ratings")]
    [InlineData(Header + "x,train,3,b.edf,,\nx,dev,3,a.edf,,", "line 3: the split is 'dev'")]
    [InlineData(Header + "x,train,3,a.edf,0,20\nx,test,3,a.edf,10,", "lines 2 and 3: the stretches overlap")]
    [InlineData(Header + "x,train,3,a.edf,9,4", "not after the start")]
    [InlineData("operator,split,label,file,start_ms\nx,train,3,a.edf,9", "'start_ms' is not known")]
    [InlineData(Header, "no usable rows")]
    public void A_bad_manifest_is_refused_with_the_place(string text, string message) =>
        AssertRefused(_folder.Write("m.csv", text), message, path => DrowsinessManifest.Read(path, 5));

    [Fact]
    public void A_model_that_is_cut_short_oversized_mismatched_or_of_another_kind_is_refused_by_name()
    {
        DrowsinessModel model = DrowsinessModel.TrainBaseline("x", Set("Fp1"));
        DrowsinessModelFile.Write(_folder["whole"], model);
        DrowsinessModelFile.Write(_folder["mismatched"], model with { Channels = ["Fp1", "Fp2"] });
        byte[] bytes = File.ReadAllBytes(_folder["whole"]);

        Assert.Equal(model.Skill, DrowsinessModelFile.Read(_folder["whole"]).Skill);
        AssertRefused(_folder.Write("short", bytes[..^4]), "cut short", DrowsinessModelFile.Read);
        AssertRefused(_folder.Write("huge", [.. bytes, .. new byte[32 << 20]]), "at most 32 MB", DrowsinessModelFile.Read);
        AssertRefused(_folder["mismatched"], "wrong size", DrowsinessModelFile.Read);
        AssertRefused(_folder["whole"], "another kind of model", ReactionModelFile.Read);
    }

    [Fact]
    public void Weights_that_are_cut_short_padded_or_for_another_set_are_refused_by_name()
    {
        RatedSet set = Set("Fp1");
        Assert.Equal(2 * 37, NetworkExchange.ExportEpochs(_folder["epochs"], set));
        var bundle = TensorBundle.Parse(File.ReadAllBytes(_folder["epochs"]));
        bundle.Facts["width"] = "narrow";
        byte[] bytes = bundle.ToBytes();
        void Refused(byte[] weights, RatedSet against, string message) =>
            AssertRefused(_folder.Write("weights", weights), message, path => NetworkExchange.ImportWeights(path, "x", against));

        Refused(bytes[..^1], set, "cut short");
        Refused(bytes[..20], set, "cut short");
        Refused([.. bytes, 0], set, "1 bytes more");
        Refused(bytes, Set("Oz"), "for the channels 'Fp1'");
        Refused(bytes, set with { Classes = 5 }, "2 classes, not 5");
        Refused(bytes, set with { Stretches = [.. set.Stretches.Reverse()] }, "other epochs");
        Refused(bytes, set, "'blocks.0.convs.0.weight' is missing");
    }

    [Fact]
    public void Any_damage_to_a_safetensors_header_gives_tensors_or_a_refusal()
    {
        byte[] bytes = TensorBundle.Of(["Fp1"], [new("a", [1, 2]), new("b", [3])]).ToBytes();
        foreach ((int at, byte value) in Enumerable.Range(0, bytes.Length)
            .SelectMany(at => "9-a\"[{ ,"u8.ToArray().Append((byte)255).Select(value => (at, value))))
        {
            string path = _folder.Write("w", [.. bytes[..at], value, .. bytes[(at + 1)..]]);
            Assert.True(Record.Exception(() => Storage.Models.Envelope.ReadWhole(path, 1000, b => TensorBundle.Parse(b))) is null or InvalidDataException,
                $"byte {at}");
        }
    }

    public void Dispose() => _folder.Dispose();

    private static void AssertRefused(string path, string message, Func<string, object> read)
    {
        string said = Assert.Throws<InvalidDataException>(() => read(path)).Message;
        Assert.StartsWith(path, said);
        Assert.Contains(message, said);
    }

    private static RatedSet Set(string channel) => new([channel], 2, [.. Enumerable.Range(0, 2).Select(level => new RatedStretch(level, [.. Enumerable.Range(0, 60).Select(_ =>
    {
        var epoch = new Epoch(1);
        epoch.Frame.Faults.Clear();
        epoch.Frame.LogPowers.Fill(level);
        return epoch;
    })]))]);
}
