using Edge.Storage.Recordings;
using Edge.Storage.Tests.Tables;

namespace Edge.Storage.Tests.Recordings;

public class TextExportTests
{
    private static readonly RecordingOptions At128 = new() { RateHz = 128 };

    public static TheoryData<string> Tools => [.. MadeUpExports.All.Keys];

    public static TheoryData<string> Forms => [.. TableForms.Names];

    [Theory]
    [MemberData(nameof(Tools))]
    public void An_export_gives_its_EEG_and_nothing_else(string tool)
    {
        var (format, rateHz, channels, text) = MadeUpExports.All[tool];

        var played = Playback.Of(text);

        Assert.Equal((format, new(channels.Split(' '), rateHz)), (played.Format, played.Layout));
        Assert.Equal(MadeUpExports.Microvolts, played.Microvolts);
        Assert.Empty(played.Gaps);
        Assert.Empty(played.Warnings);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_export_reads_the_same_when_rewritten(string form) => Assert.All(MadeUpExports.All.Values, export =>
    {
        var rewritten = Playback.Of(TableForms.Rewrite(export.Text, form));

        Playback.Of(export.Text).AssertSameSignal(rewritten);
        Assert.Empty(rewritten.Warnings);
    });

    [Theory]
    [MemberData(nameof(Tools))]
    public void Case_makes_no_difference(string tool)
    {
        string text = MadeUpExports.All[tool].Text;

        Playback.Of(text).AssertSameSignal(Playback.Of(text.ToUpperInvariant()));
        Playback.Of(text).AssertSameSignal(Playback.Of(text.ToLowerInvariant()));
    }

    [Theory]
    [MemberData(nameof(Tools))]
    public void Wherever_the_last_line_is_cut_no_wrong_value_gets_through(string tool)
    {
        string text = MadeUpExports.All[tool].Text;
        for (int end = text.LastIndexOf('\n', text.Length - 2) + 2; end < text.Length; end++)
        {
            var played = Playback.Of(text[..end]);

            Assert.Equal(MadeUpExports.Rows - played.Warnings.Count(warning => warning.Contains("cut short")), played.SampleCount);
            Assert.True(MadeUpExports.Microvolts.AsSpan().StartsWith([.. played.Microvolts]));
            Assert.Empty(played.Gaps);
        }
    }

    [Fact]
    public void A_cut_inside_the_last_channel_is_noticed()
    {
        var played = Playback.Of(MadeUpExports.Table("Fp1,Fp2", _ => "1.25,-31.75")[..^2], At128);

        Assert.Equal(MadeUpExports.Rows - 1, played.SampleCount);
        Assert.Contains("line 601: the last line is cut short", Assert.Single(played.Warnings));
    }

    [Fact]
    public void A_Muse_reports_no_contact_for_a_bad_fit_and_when_taken_off()
    {
        var played = Playback.Of(MadeUpExports.All["Mind Monitor"].Text);

        Assert.Equal([0, 300, 500], played.ContactsAfter);
        Assert.Equal([[1, 0.5f, 1, 1], [1, 0.5f, 0, 1], [0, 0, 0, 0]], played.Contacts);
    }

    [Fact]
    public void An_Emotiv_zero_means_no_contact_only_once_the_electrode_has_had_its_turn()
    {
        Playback pro = Playback.Of(MadeUpExports.All["EmotivPRO"].Text), bench = Playback.Of(MadeUpExports.All["TestBench"].Text);

        Assert.Equal([0, 128, 300], pro.ContactsAfter);
        Assert.Equal([[1, 0.75f, 1, 1], [1, 0.75f, 0, 1], [1, 0.75f, 0, 0.25f]], pro.Contacts);
        Assert.Equal([0, 300], bench.ContactsAfter);
        Assert.Equal([[1, 1, 1, 1], [1, 0, 1, 1]], bench.Contacts);
    }

    [Fact]
    public void Empty_and_NaN_cells_are_lost_values_which_a_summary_ignores()
    {
        const string Text = "time,Fp1,Fp2,Cz\n0.00,1,,\n0.01,NaN,4,\n0.02,,,\n0.03,3,#N/A,\n";
        const float Lost = float.NaN;
        using var folder = new ScratchFolder();
        using IRecording recording = Recording.Open(folder.Write("a.csv", Text));

        RecordingSummary summary = RecordingSummary.Of(recording);

        Assert.Equal([1, Lost, Lost, Lost, 4, Lost, Lost, Lost, Lost, 3, Lost, Lost], Playback.Of(Text).Microvolts);
        Assert.Equal([new("Fp1", 2, 1), new("Fp2", 4, 0), new("Cz", double.NaN, double.NaN)], summary.Channels);
        Assert.Equal((4, 0.04), (summary.Samples, summary.Seconds));
    }

    [Theory]
    [InlineData("Fp1 (mV),Fp2 [V]\n0.5,0.00025\n")]
    [InlineData("Fp1,Fp2\nmV,V\n0.5,0.00025\n")]
    [InlineData("# Fp1,Fp2\n-,-\n500,250\n# paused\n")]
    [InlineData(",Fp1,Fp2\n0,5e2,2.5E+02\n")]
    public void Units_comments_and_a_row_index_are_understood(string text) => Assert.Equal([500, 250], Playback.Of(text, At128).Microvolts);

    [Theory]
    [InlineData("title:FS 64 sampling 50, sampling rate:eeg_256;mot_32", 256)]
    [InlineData("# fs = 500", 500)]
    [InlineData("Sampling frequency (Hz),173.61", 173.61)]
    [InlineData("Sample rate: 1 kHz", 1000)]
    public void A_title_can_state_the_rate(string title, double rateHz) =>
        Assert.Equal(rateHz, Playback.Of($"{title}\nFp1,Fp2\n1,2\n").Layout.SampleRateHz);

    [Theory]
    [InlineData("Fp1,Fp2\n0.00005,-0.00002\n", "too small for microvolts")]
    [InlineData("Fp1,Fp2\n1,2\n3\n5,6\n", "line 3: the row ends before its last channel")]
    [InlineData("Fp1,Fp2\n1,2\nTotal,2\n", "line 3: the last line")]
    public void A_doubtful_table_gets_a_warning(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Playback.Of(text, At128).Warnings));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\n\n", "blank")]
    [InlineData("Fp1,Fp2\n", "no rows")]
    [InlineData("1,2\n3,4\n", "no row names the columns")]
    [InlineData("Fp1,Fp2\n1,2\n3,four\n5,6\n", "line 3: 'four' under 'Fp2' is not a number")]
    [InlineData("Fp1,Fp2\n1,5,2,5\n3,5,4,5\n", "line 2: the row has 4 cells and the header 2")]
    [InlineData("Fp1\tFp2\n1,234\t2\n3\t4\n", "line 2: '1,234' under 'Fp1' could hold a decimal mark or a thousands separator")]
    [InlineData("left,right,event\n1,2,T1\n3,4,\n", "It has 'left', 'right', 'event'")]
    [InlineData("time,Fp1\nnoon,1\n0,2\n", "line 2: 'noon' under 'time' is not a time")]
    [InlineData("%OpenBCI Raw EEG Data\n0, 1,50, 2,25, 3,75, 4,00, 0,00, 0,00, 0,00\n", "line 2: commas serve both")]
    public void A_table_that_could_be_misread_is_refused(string text, string cause) =>
        Assert.Contains(cause, Playback.Refusal(text, At128));

    [Fact]
    public void A_message_passes_no_control_codes_to_the_terminal() =>
        Assert.Contains("'?[2J'", Playback.Refusal(MadeUpExports.Table("Fp1,Fp2", i => i == 9 ? "1,\u001B[2J" : "1,2"), At128));
}
