using Edge.Storage.Manifests;
using Edge.Storage.Tests.Tables;

namespace Edge.Storage.Tests.Manifests;

public sealed class ShiftTableTests : IDisposable
{
    private const string Clean = "file,event_s,operator,shift\na.edf,94.5,Zoë,night\nb.edf,,Zoë,night\na.edf,10,Zoë,night\nb.edf,7,007,\n";

    private readonly ScratchFolder _folder = new();

    public ShiftTableTests()
    {
        _folder.Write("a.edf", "");
        _folder.Write("b.edf", "");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Rows_are_gathered_into_shifts_however_the_table_was_saved() => Assert.All(TableForms.Names, form =>
    {
        string path = _folder.Write("events.csv", TableForms.Rewrite(Clean, form));
        static string Describe(ShiftFile file) => $"{Path.GetFileName(file.Path)}[{string.Join(' ', file.Events.Select(e => e.Seconds))}]";

        Assert.True(ShiftTable.Recognises(path));
        Assert.Equal(
            ["night Zoë a.edf[94.5 10] b.edf[]", "b.edf 007 b.edf[7]"],
            ShiftTable.Read(path).Select(shift => $"{shift.Name} {shift.Operator} {string.Join(' ', shift.Files.Select(Describe))}"));
    });

    [Theory]
    [InlineData("operator,split,label,file\nana,test,attentive,a.edf", "this is a manifest")]
    [InlineData("file,time\na.edf,5", "Name it event_s")]
    [InlineData("file,event_s\na.edf,0:05", "line 2: '0:05' under event_s is not a number")]
    [InlineData("file,event_s\na.edf,-5", "is negative")]
    [InlineData("file,event_s\nc.edf,5", "no file 'c.edf'")]
    [InlineData("file,operator\na.edf,ana\na.edf,ben", "line 3: the shift 'a.edf' has another operator")]
    public void A_bad_table_is_refused_with_its_place(string text, string fault) =>
        Assert.Contains(fault, Assert.Throws<InvalidDataException>(() => ShiftTable.Read(_folder.Write("events.csv", text))).Message);
}
