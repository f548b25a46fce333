using Edge.Dsp.Signals;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;
using static Edge.Storage.Tests.Recordings.MadeUpExports;

namespace Edge.Storage.Tests.Recordings;

public class AwkwardTableTests
{
    private static readonly float[] Ramp = [.. Enumerable.Range(1, Rows).Select(i => (float)i)];

    [Theory]
    [InlineData("", true)]
    [InlineData("nan", true)]
    [InlineData("", false)]
    public void Rows_of_another_sensor_are_not_samples(string blank, bool timed)
    {
        string text = Table($"{(timed ? "time" : "x")},TP9,acc_x", i =>
            (i % 5 == 0 ? $"{i / 256.0:F4},{blank},0.9\n" : "") + $"{i / 256.0:F4},{i + 1},{blank}");
        var played = Playback.Of(text, new() { RateHz = timed ? null : 256 });

        Assert.Equal(256, played.Layout.SampleRateHz);
        Assert.Equal(Ramp, played.Microvolts);
        Assert.Empty(played.Warnings);
    }

    [Fact]
    public void Rows_with_only_a_counter_are_lost_samples_and_many_get_a_warning()
    {
        var played = Playback.Of(Table("time,counter,TP9", i => $"{i / 256.0:F4},{i},{(i % 5 == 2 ? "" : "7")}"));

        Assert.Equal((256, Rows, Rows / 5), (played.Layout.SampleRateHz, played.SampleCount, played.Microvolts.Count(float.IsNaN)));
        Assert.Contains("120 of its 600 rows hold no EEG", Assert.Single(played.Warnings));
    }

    [Theory]
    [InlineData(null, "TP9 AF7 AF8 TP10")]
    [InlineData("AF7", "AF7")]
    [InlineData("eeg_1|eeg_2=Fp2", "eeg_1 Fp2")]
    public void Numbered_Muse_columns_get_their_electrodes_unless_the_user_names_them(string? wanted, string names)
    {
        var played = Playback.Of(Table("timestamps,eeg_1,eeg_2,eeg_3,eeg_4,eeg_5", i => $"{i / 256.0:F4},1,2,3,4,5"), new() { Channels = wanted?.Split('|') });
        Assert.Equal(names, string.Join(' ', played.Layout.Channels));
    }

    [Fact]
    public void Of_the_messages_of_muse_player_only_EEG_is_read()
    {
        var played = Playback.Of(Table("1700000000.0, /muse/batt, 90, 4000, 4000, 25", i =>
            $"{1.7e9 + i / 220.0:F6}, /muse/eeg, {i + 1}, 2, 3, 4\n{1.7e9 + i / 220.0:F6}, /muse/eeg/quantization, 1, 1, 1, 1"));

        Assert.Equal(new SignalLayout(["TP9", "AF7", "AF8", "TP10"], 220), played.Layout);
        Assert.Equal(Ramp, played.Channel(0));
    }

    [Theory]
    [InlineData(15, 4, 200)]
    [InlineData(24, 8, 250)]
    [InlineData(32, 16, 125)]
    public void The_width_of_a_BrainFlow_file_tells_its_board(int columns, int channels, double rateHz)
    {
        var played =
            Playback.Of(Table("", i => string.Join('\t', [$"{i % 256}.0", .. Enumerable.Repeat($"{i + 1}", columns - 3), $"{1.7e9 + i / rateHz:F6}", "0.0"])));

        Assert.Equal(("brainflow", rateHz, channels), (played.Format, played.Layout.SampleRateHz, played.Layout.Channels.Count));
        Assert.Equal(Ramp, played.Channel(channels - 1));
    }

    [Theory]
    [InlineData(125, 125, "which is used")]
    [InlineData(500, 250, "--rate 500 is not used")]
    [InlineData(0, 250, "give the right one with --rate")]
    public void The_rate_option_outranks_a_title_only_when_the_timestamps_agree(double asked, double rateHz, string warning)
    {
        var played = Playback.Of(
            Table("%Raw EEG Data\n%Sample Rate = 250.0 Hz", i => $"{i % 256}, 1, 2, 3, 4, 0.0, {Clock(i / 125.0):HH:mm:ss.fff}"),
                new() { RateHz = asked > 0 ? asked : null });

        Assert.Equal(("openbci", rateHz), (played.Format, played.Layout.SampleRateHz));
        Assert.Contains(played.Warnings, said => said.Contains(warning));
    }

    [Theory]
    [InlineData("unix_ms", 1.7e12, 1000)]
    [InlineData("epoch_ms", 1.7e12, 1000)]
    [InlineData("lsl_unix_ts", 1.7e9, 1)]
    [InlineData("Zeit", 0, 1)]
    [InlineData("Temps (ms)", 0, 1000)]
    [InlineData("device_timestamp_us", 0, 1e6)]
    public void A_time_column_is_found_under_rarer_names(string name, double start, double perSecond) =>
        Assert.Equal(256, Playback.Of(Table($"epoch,host_time,{name},Cz", i => $"{i / 100},5,{start + i / 256.0 * perSecond:F4},{i}")).Layout.SampleRateHz);

    [Theory]
    [InlineData(';', '.', '.')]
    [InlineData(';', '.', ',')]
    [InlineData('\t', ',', ',')]
    public void The_times_help_to_settle_the_decimal_mark(char separator, char inTimes, char inValues)
    {
        var played = Playback.Of(Table($"time{separator}Cz", i => $"{Clock(i / 256.0):HH:mm:ss.fff}".Replace('.', inTimes) + $"{separator}800{inValues}125"));
        Assert.Equal([800.125f], played.Microvolts.Distinct());
    }

    [Fact]
    public void Only_a_channel_that_is_zero_to_the_very_end_is_left_out()
    {
        var played = Playback.Of(Table("time,O1,O2,Oz", i => $"{i / 256.0:F4},0.00,{i + 1},{(i == 19_999 ? 5 : 0)}", rows: 20_000));

        Assert.Equal(["O2", "Oz"], played.Layout.Channels);
        Assert.Equal([20_000, 5], played.Microvolts[^2..]);
        Assert.Contains("left out: 'O1'", Assert.Single(played.Warnings));
    }

    [Fact]
    public void A_zero_channel_stays_for_a_reader_that_needs_it()
    {
        using var folder = new ScratchFolder();
        using var playlist = new Playlist([new(folder.Write("a.csv", Table("time,O1,O2", i => $"{i / 256.0:F4},0,{i}")))], new RecordingOptions());
        List<int> offered = [];
        playlist.Check(layout =>
        {
            offered.Add(layout.Channels.Count);
            if (!layout.Channels.Contains("O1"))
                throw new InvalidDataException("O1 is missing.");
        });
        Assert.Equal([1, 2], offered);
    }

    [Theory]
    [InlineData("O1-Pz O2-Pz", "O2", 1)]
    [InlineData("T3-Cz T4-Cz", "T8", 1)]
    [InlineData("O1-Pz O2-Pz", "O2-Pz", 1)]
    [InlineData("Fpz-Cz Pz-Oz", "Fpz", -1)]
    [InlineData("Fpz-Cz", "Fpz", -1)]
    public void An_electrode_is_found_under_a_reference_that_all_channels_share(string channels, string wanted, int index) =>
        Assert.Equal(index, Electrodes.IndexOf(channels.Split(' '), wanted));

    [Fact]
    public void Comments_without_end_are_refused() =>
        Assert.Contains("rows on end hold no EEG", Playback.Refusal("time,Cz\n0,1\n" + string.Concat(Enumerable.Repeat("#\n", 2_000_100))));
}
