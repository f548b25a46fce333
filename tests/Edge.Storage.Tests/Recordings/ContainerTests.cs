using System.IO.Compression;
using System.Text;
using Edge.Storage.Recordings;

namespace Edge.Storage.Tests.Recordings;

public class ContainerTests
{
    private static readonly byte[] Table = Encoding.UTF8.GetBytes(MadeUpExports.All["muse-lsl"].Text);

    public static TheoryData<string> Kinds => [.. Files.Keys];

    private static Dictionary<string, byte[]> Files => new()
    {
        ["table"] = Table,
        ["edf"] = new MadeUpEdf(new MadeUpEdf.Signal("Cz")).ToBytes(),
        ["thinkgear"] = ThinkGearDumpTests.Dump(),
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Any_format_reads_the_same_gzipped_or_zipped(string kind)
    {
        byte[] plain = Files[kind];
        byte[][] packings =
        [
            Archives.Gzip(plain),
            [.. Archives.Gzip(plain[..500]), .. Archives.Gzip(plain[500..])],
            Archives.Zip(plain, ["take.json"]),
            Archives.Zip(plain, ["day 1/", "day 1/réveil", "__MACOSX/day 1/._réveil", "README.txt", "take.json"]),
            Archives.Zip(Archives.Gzip(plain), ["take.gz"]),
        ];

        Assert.All(packings.Select(packed => Playback.Of(packed)), played =>
        {
            Playback.Of(plain).AssertSameSignal(played);
            Assert.Empty(played.Warnings);
            Assert.Equal(played.Progress.Order(), played.Progress);
            Assert.Equal(1, played.Progress[^1]);
        });
    }

    [Fact]
    public void A_gzip_cut_short_gives_what_it_holds_and_says_so()
    {
        var played = Playback.Of(Archives.Gzip(Table)[..^2000]);

        Assert.InRange(played.SampleCount, 100, MadeUpExports.Rows - 1);
        Assert.Equal(MadeUpExports.Microvolts.Take(played.Microvolts.Count), played.Microvolts);
        Assert.Contains(played.Warnings, warning => warning.Contains("compressed file is cut short"));
    }

    [Fact]
    public void One_changed_digit_inside_an_archive_is_noticed()
    {
        byte[] zip = Archives.Zip(Table, ["take.csv"], CompressionLevel.NoCompression), gzip = Archives.Gzip(Table);
        zip[zip.AsSpan().IndexOf("-250.000"u8) + 1] = (byte)'9';
        gzip[^6] ^= 1;

        Assert.Contains("damaged", Playback.Refusal(zip));
        Assert.Contains("damaged", Playback.Refusal(gzip));
    }

    [Theory]
    [InlineData("several files: 'a.csv', 'b.csv'", "a.csv", "b.csv")]
    [InlineData("Save the sheet as CSV", "[Content_Types].xml", "xl/workbook.xml")]
    [InlineData("no recording")]
    public void A_zip_without_exactly_one_recording_is_refused(string cause, params string[] names) =>
        Assert.Contains(cause, Playback.Refusal(Archives.Zip(Table, names)));

    [Fact]
    public void A_zip_cut_short_is_refused() => Assert.Contains("cut short", Playback.Refusal(Archives.Zip(Table, ["a.csv"])[..^40]));

    [Fact]
    public void Reading_a_long_table_allocates_nothing_for_each_row()
    {
        using var folder = new ScratchFolder();
        string text = MadeUpExports.Table(
            "TimeStamp,RAW_TP9,HSI_TP9", i => $"{MadeUpExports.Clock(i / 12 * 12 / 256.0):yyyy-MM-dd HH:mm:ss.fff},{i}.5,1", 200_000);
        using IRecording recording = Recording.Open(folder.Write("long.csv", text));

        long before = GC.GetAllocatedBytesForCurrentThread(), samples = RecordingSummary.Of(recording).Samples;

        Assert.Equal((200_000, 0), (samples, (GC.GetAllocatedBytesForCurrentThread() - before) / samples));
    }
}
