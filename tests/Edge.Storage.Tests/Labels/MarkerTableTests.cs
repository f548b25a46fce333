using Edge.Inference.Labels;
using Edge.Storage.Labels;

namespace Edge.Storage.Tests.Labels;

public sealed class MarkerTableTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("time_s,difficulty\n0,hard\n60.5,easy\n")]
    [InlineData("\uFEFFTasks of the morning;;\r\n\r\n Difficulty ;Time (s);\r\n\"HARD\";0;\r\n;;\r\nEasy;60,5;\r\n")]
    public void A_spreadsheets_form_reads_as_the_clean_one(string text) =>
        Assert.Equal([new(0, TaskDifficulty.Hard), new TaskMarker(60.5, TaskDifficulty.Easy)], MarkerTable.Read(_folder.Write("m.csv", text)));

    [Theory]
    [InlineData("time_s,difficulty\n0,tricky\n", "line 2: the difficulty")]
    [InlineData("time_s,difficulty\n0,hard\nnoon,easy\n", "line 3: the time")]
    [InlineData("time_s,difficulty\n-1,hard\n", "line 2: the time")]
    [InlineData("time_s,difficulty\n#N/A,hard\n9,easy\n", "line 2: the time")]
    [InlineData("when,difficulty\n1,hard\n", "no column")]
    public void A_bad_row_is_refused_with_its_line(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InvalidDataException>(() => MarkerTable.Read(_folder.Write("m.csv", text))).Message);

    public void Dispose() => _folder.Dispose();
}
