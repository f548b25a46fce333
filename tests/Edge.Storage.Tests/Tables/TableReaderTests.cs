using System.Text;
using Edge.Storage.Tables;

namespace Edge.Storage.Tests.Tables;

public class TableReaderTests
{
    [Fact]
    public void Quoted_cells_keep_their_separators_quotes_and_line_breaks_and_lines_are_still_counted() =>
        Assert.Equal(
            ["3: x, y|say \"go\"", "5: two\nlines|z", "7: last|row"],
            Rows("title\na,b\n\"x, y\",\"say \"\"go\"\"\"\n\n\"two\nlines\",z\nlast,row\n"));

    [Theory]
    [InlineData("a,b\n1,5\" screen\n2,x\n3,7\" screen\n4,y\n")]
    [InlineData("a,b\n1,\"open\n2,x\n")]
    [InlineData("a,b\n1,\"open\n2,\"x\"\n3,\"open\n")]
    public void A_stray_quote_does_not_swallow_rows(string text) => Assert.Contains("line 2: a quote", Refusal(text));

    [Fact]
    public void A_table_past_a_limit_is_refused()
    {
        Assert.Contains("line 1: the line is over the limit", Refusal(new string('a', 3 * TableReader.MaxRowChars)));
        Assert.Contains("line 3: the row is over the limit", Refusal($"a,b\n1,2\n{new string('7', 3 * TableReader.MaxRowChars)}"));
        Assert.Contains("columns", Refusal($"a,b\n1{new string(',', TableReader.MaxColumns)}\n"));
        Assert.Contains("blank", Refusal($"a,b\n{new string('\n', TableReader.MaxBlankRows + 1)}1,2\n"));
    }

    [Theory]
    [InlineData(',', "", "1.234", 1.234)]
    [InlineData(';', "", "1,234", 1.234)]
    [InlineData(';', "0.5", "1.234", 1.234)]
    [InlineData('\t', "0,5", "1,234", 1.234)]
    [InlineData(',', "4,200.5", "1,234", 1234.0)]
    [InlineData(';', "4.200,5", "1.234", 1234.0)]
    [InlineData(';', "", "1.234,5", 1234.5)]
    [InlineData(';', "", "1\u202F234,5", 1234.5)]
    [InlineData(';', "", "\u22121,5E+03", -1500.0)]
    [InlineData(',', "", "1,234", null)]
    [InlineData('\t', "", "1,234", null)]
    [InlineData(';', "", "1.234", null)]
    [InlineData(';', "0,5", "1.234", null)]
    [InlineData(';', "0,5", "4.198.974.121", null)]
    [InlineData(',', "", "1 2", null)]
    [InlineData(',', "", "1e999", null)]
    public void A_number_is_read_only_when_its_marks_are_beyond_doubt(char separator, string other, string cell, double? expected) =>
        Assert.Equal(expected, new NumberStyle([other, cell], separator).TryParse(cell, out double value) ? value : null);

    [Theory]
    [InlineData("2021-08-02 22:43:00.5", 81780.5)]
    [InlineData("2021-08-02T22:43:00.500Z", 81780.5)]
    [InlineData("2021-08-03T00:13:00.5+01:30", -4619.5)]
    [InlineData("02.08.2021 22:43:00,5", 81780.5)]
    [InlineData("8/2/21 10:43:00.5 PM", 81780.5)]
    [InlineData("2 Aug 2021 12:43:00 am", 2580.0)]
    [InlineData("22:43", 81780.0)]
    [InlineData("43:00.5", 2580.5)]
    [InlineData("22:43:00 and more", null)]
    [InlineData("81780", null)]
    public void A_timestamp_gives_its_time_of_day(string cell, double? expected) =>
        Assert.Equal(expected, Timestamps.TryParseClock(cell, out double seconds, out _) ? seconds : null);

    private static string Refusal(string text) => Assert.Throws<InvalidDataException>(() => Rows(text)).Message;

    private static List<string> Rows(string text)
    {
        using var table = new TableReader(new MemoryStream(Encoding.UTF8.GetBytes(text)), "table.csv");
        TableHeader.Read(table, ["a", "b"], []);
        List<string> rows = [];
        while (table.Read())
            rows.Add($"{table.Line}: {table[0]}|{table[1]}");
        return rows;
    }
}
