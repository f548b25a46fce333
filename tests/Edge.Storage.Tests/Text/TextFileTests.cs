using System.Text;
using Edge.Storage.Text;

namespace Edge.Storage.Tests.Text;

public class TextFileTests
{
    private const string Config = "version = 1\n\n[station]\nid = \"Zoë’s café\" # 5 €\n";

    public static TheoryData<string> Forms => [.. SavedForms.All.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_config_reads_the_same_however_it_was_saved_and_only_a_code_page_is_a_guess(string form)
    {
        List<string> warnings = [];

        Assert.Equal(Config, TextFile.ReadAll(new MemoryStream(SavedForms.All[form](Config)), "edge.toml", warnings.Add));
        Assert.Equal(form == "Windows-1252", warnings.Any(warning => warning.Contains("Windows-1252")));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    public void A_CRLF_at_the_edge_of_a_block_is_one_line_end(int shift)
    {
        string line = new('x', PlainTextReader.BlockChars + shift);

        Assert.Equal($"{line}\ny\n", TextFile.ReadAll(new MemoryStream(Encoding.UTF8.GetBytes($"{line}\r\ny\r\n")), "long"));
    }

    [Fact]
    public void An_empty_file_is_empty_text() => Assert.Equal("", TextFile.ReadAll(Stream.Null, "empty"));

    [Fact]
    public void What_cannot_be_a_small_text_is_refused_by_name()
    {
        using var folder = new ScratchFolder();
        (string Path, string Cause)[] cases =
        [
            (folder["absent.toml"], "no such file"),
            (folder.Root, "a folder"),
            (folder.Write("binary.toml", [.. Enumerable.Range(0, 256).Select(i => (byte)i)]), "not a text file"),
            (folder.Write("huge.toml", new string('#', TextFile.MaxChars + 1)), "over the limit"),
        ];

        foreach (var (path, cause) in cases)
        {
            string message = Assert.Throws<InvalidDataException>(() => TextFile.ReadAll(path)).Message;
            Assert.StartsWith(path, message);
            Assert.Contains(cause, message);
        }
    }
}
