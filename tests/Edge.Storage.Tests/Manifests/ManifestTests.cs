using Edge.Storage.Manifests;
using Edge.Storage.Tests.Tables;

namespace Edge.Storage.Tests.Manifests;

public sealed class ManifestTests : IDisposable
{
    private const string Header = "operator,split,label,file,start_s,end_s\n";
    internal const string Clean = $"{Header}Zoë,train,inattentive,day 1/réveil.edf,0,94.5\n007,test,attentive,a.edf,,\n";

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    public ManifestTests()
    {
        Directory.CreateDirectory(_folder["day 1"]);
        _folder.Write("day 1/réveil.edf", "");
        _folder.Write("a.edf", "");
    }

    public static TheoryData<string> Forms => [.. TableForms.Names];

    private ManifestRow[] Expected =>
    [
        new("Zoë", Split.Train, true, Path.GetFullPath(_folder["day 1/réveil.edf"]), 0, 94.5, 2),
        new("007", Split.Test, false, _folder["a.edf"], null, null, 3),
    ];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Rows_come_with_full_paths_and_their_lines()
    {
        Assert.Equal(Expected, Read(Clean));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("Total: 2", "line 4: the row 'Total: 2' is not an entry")]
    [InlineData("007,test,attentive", "line 4: the row names no file")]
    public void A_stray_last_row_is_reported_once_as_what_it_is(string row, string fault) =>
        Assert.Contains(fault, Assert.Single(Assert.Throws<InvalidDataException>(() => Read(Clean + row)).Message.Split('\n')));

    [Theory]
    [InlineData("Rene\u0301", "Ren\u00E9")]
    [InlineData("Nguye\u0302\u0303n", "Nguy\u1EC5n")]
    [InlineData("\u1100\u1175\u11B7", "\uAE40")]
    public void Accents_typed_apart_name_the_same_operator_and_file(string apart, string joined) => Assert.Equal(
        [(joined, _folder["day 1/réveil.edf"])],
        Read($"{Header}{apart},train,attentive,day 1/re\u0301veil.edf,0,5\n{joined},test,attentive,day 1/réveil.edf,5,9")
            .Select(row => (row.Operator, row.Path)).Distinct());

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_rewritten_manifest_gives_the_same_rows(string form) =>
        Assert.Equal(
            Expected.Select(row => row with { Line = 0 }),
            Manifest.Read(_folder.Write("manifest.csv", TableForms.Rewrite(Clean, form))).Select(row => row with { Line = 0 }));

    [Fact]
    public void A_manifest_typed_on_Windows_gives_the_same_rows() => Assert.Equal(Expected, Read("""
        End (s),Notes,File, LABEL ,Split,Operator,Start (s)
        94.5,"tired, yawning",.\Day 1\Réveil.EDF,Inattentive,TRAIN,Zoë,0
        NA,,a.edf, Attentive,Test,007,
        # 008 comes on Monday
        """));

    [Fact]
    public void Every_bad_row_is_reported_at_once()
    {
        string[] lines = Refusal($"""
            {Header}s1,train,attentive,absent.edf,,
            s1,train,attentive,a.edf,,
            s1,train,sleepy,a.edf,,
            s1,validate,attentive,a.edf,,
            s1,test,attentive,a.edf,20,10
            ,test,attentive,a.edf,,
            s1,test,attentive,a.edf,-1,
            s1,test,attentive,a.edf,#N/A,
            s1,test,attentive,a.edf,0,5,9,5
            s1,test,attentive,a.edf,"1,200",
            """).Split('\n');

        string[] expected =
        [
            "line 2: there is no file 'absent.edf'", "line 4: the label is 'sleepy'", "line 5: the split is 'validate'",
            "line 6: the end, 10 s, is not after the start, 20 s", "line 7: the operator is empty", "line 8: '-1' under 'start_s' is neg",
            "line 9: '#N/A' under 'start_s' is not a number", "line 10: the row has 8 cells", "line 11: '1,200' under 'start_s' could",
        ];
        Assert.Equal(expected.Length, lines.Length);
        Assert.All(expected.Zip(lines), pair => Assert.StartsWith($"{_folder["manifest.csv"]}, {pair.First}", pair.Second));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(Header, "no rows")]
    [InlineData("operator,split,file\ns1,train,a.edf\n", "no column 'label'")]
    [InlineData("operator,split,label,file,Label\n", "two columns are named 'label'")]
    [InlineData("operator,split,label,file,start_ms\ns1,train,attentive,a.edf,500\n", "'start_ms' is not known")]
    public void A_manifest_of_the_wrong_shape_is_refused(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void A_manifest_past_the_row_limit_is_refused() =>
        Assert.Contains("limit", Refusal(Header + string.Concat(Enumerable.Repeat("s1,test,attentive,a.edf\n", Manifest.MaxRows + 1))));

    [Theory]
    [InlineData("s1,test,attentive,a.edf,59,", "lines 2 and 3: a train stretch overlaps a test stretch")]
    [InlineData("s1,test,attentive,day 1/../a.edf,,", "lines 2 and 3: a train stretch overlaps a test stretch")]
    [InlineData("s1,train,inattentive,a.edf,0,20", "lines 2 and 3: the same signal is labelled both")]
    [InlineData("S1,test,attentive,a.edf,60,", "line 3: 'S1' and 's1' count as two operators")]
    [InlineData("s1,test,attentive,a.edf,60,", null)]
    [InlineData("s2,test,attentive,a.edf,,", null)]
    public void Rows_that_would_spoil_an_evaluation_get_a_warning(string second, string? warning)
    {
        Assert.Equal(2, Read($"{Header}s1,train,attentive,a.edf,10,60\n{second}\n").Count);

        if (warning is null)
            Assert.Empty(_warnings);
        else
            Assert.Contains(warning, Assert.Single(_warnings));
    }

    private IReadOnlyList<ManifestRow> Read(string text) => Manifest.Read(_folder.Write("manifest.csv", text), _warnings.Add);

    private string Refusal(string text) => Assert.Throws<InvalidDataException>(() => Read(text)).Message;
}
