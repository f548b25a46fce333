using Edge.Storage.Recordings;

namespace Edge.Storage.Tests.Recordings;

/// <summary>The rate and the gaps, from timestamps as recorders and spreadsheets leave them.</summary>
public class TimingTests
{
    private const double Epoch = 1.7e9;

    /// <summary>From the true time of a sample to its cell, with how closely that can place and size a gap.</summary>
    private static readonly Dictionary<string, (Func<double, string> Stamp, double Seconds)> Clocks = new()
    {
        ["exact"] = (t => $"{t:F6}", 0.001),
        ["milliseconds"] = (t => $"{Epoch + t:F3}", 0.002),
        ["a fast crystal"] = (t => $"{Epoch + t * 0.9992:F3}", 0.01),
        ["hundredths"] = (t => $"{t:F2}", 0.02),
        ["whole seconds"] = (t => $"{Epoch + t:F0}", 1),
        ["Unix milliseconds"] = (t => $"{(Epoch + t) * 1e3:F0}", 0.002),
        ["Unix nanoseconds"] = (t => $"{(Epoch + t) * 1e9:F0}", 0.002),
        ["jitter"] = (t => $"{t + 0.01 * Math.Sin(t * 1e4):F4}", 0.02),
        ["packets"] = (t => $"{Math.Ceiling(t / 0.047) * 0.047:F3}", 0.05),
        ["bursts"] = (t => $"{Math.Ceiling(t / 0.48) * 0.48 + t % 0.48 / 100:F6}", 0.5),
        ["a stall and its backlog"] = (t => $"{(t is > 6 and < 9 ? 9 : Math.Ceiling(t / 0.047) * 0.047):F3}", 0.05),
        ["ISO dates"] = (t => $"{MadeUpExports.Clock(t):yyyy-MM-ddTHH:mm:ss.ffffff}+02:00", 0.001),
        ["American dates"] = (t => $"{MadeUpExports.Clock(t):M/d/yy h:mm:ss tt}", 1),
        ["minutes and tenths"] = (t => $"{MadeUpExports.Clock(t):mm:ss.f}", 0.1),
        ["spreadsheet days"] = (t => $"{45_323.99 + t / 86_400:F10}", 0.001),
    };

    public static TheoryData<string> ClockNames => [.. Clocks.Keys];

    [Theory]
    [MemberData(nameof(ClockNames))]
    public void Untidy_timestamps_give_the_nominal_rate_and_no_gap(string clock) => Assert.All([128, 250, 256, 500, 512], rate =>
    {
        var played = Playback.Of(Table(20 * rate, i => Clocks[clock].Stamp((double)i / rate)));

        Assert.Equal((rate, 20 * rate), (played.Layout.SampleRateHz, played.SampleCount));
        Assert.Empty(played.Gaps);
        Assert.Empty(played.Warnings);
    });

    [Theory]
    [MemberData(nameof(ClockNames))]
    public void Real_gaps_are_found_under_untidy_timestamps(string clock)
    {
        var (stamp, tolerance) = Clocks[clock];
        // The second gap falls where the reader's window of rows first moves on.
        var played = Playback.Of(Table(20_000, i => stamp(i / 256.0 + (i >= 4000 ? 3 : 0) + (i >= 16_384 ? 700 : 0))));

        Assert.Equal((256, 20_000), (played.Layout.SampleRateHz, played.SampleCount));
        Assert.Equal([4000, 16_384], played.Gaps.Select(gap => gap.AfterSamples));
        Assert.Equal(3, played.Gaps[0].Seconds, tolerance);
        Assert.Equal(700, played.Gaps[1].Seconds, tolerance + 0.6);
        Assert.Equal(Enumerable.Range(0, 20_000).Select(i => (float)i), played.Microvolts);
    }

    [Fact]
    public void A_lost_packet_costs_no_time_and_is_not_counted_as_samples()
    {
        string text = Table(1000, i => $"{(i < 500 ? i : i + 12) / 256.0:F3}");
        using var folder = new ScratchFolder();
        using IRecording recording = Recording.Open(folder.Write("a.csv", text));

        var played = Playback.Of(text);

        Assert.Equal([499, .. Enumerable.Repeat(float.NaN, 12), 500], played.Microvolts[499..513]);
        Assert.Empty(played.Gaps);
        Assert.Contains("dropouts", Assert.Single(played.Warnings));
        Assert.Equal(1000, RecordingSummary.Of(recording).Samples);
    }

    [Fact]
    public void Two_files_joined_end_to_end_have_a_gap_of_unknown_length()
    {
        string take = Table(1000, i => $"{i / 250.0:F3}");

        Assert.Equal([(1000, 0)], Playback.Of(take + take).Gaps);
    }

    [Fact]
    public void A_change_to_summer_time_is_no_gap_when_the_offset_is_given() =>
        Assert.Empty(Playback.Of(Table(1000, i => i < 500 ? $"01:59:{58 + i / 250.0:F3}+01:00" : $"03:00:0{i / 250.0 - 2:F3}+02:00")).Gaps);

    [Theory]
    [InlineData("time_ms", 2, null, 500)]
    [InlineData("Time (µs)", 1000, null, 1000)]
    [InlineData("time", 2, 500.0, 500)]
    [InlineData("time", 1, 128.0, 128)]
    [InlineData("time", 4, null, 250)]
    [InlineData("t", 1 / 173.61, null, 173.61)]
    public void The_unit_of_time_comes_from_the_header_or_the_rate(string header, double step, double? given, double rateHz)
    {
        var played = Playback.Of(Table(2000, i => $"{(i < 1000 ? i : i + 5000) * step}", header), new() { RateHz = given });

        Assert.Equal(rateHz, played.Layout.SampleRateHz);
        Assert.Equal(5000 / rateHz, Assert.Single(played.Gaps).Seconds, tolerance: 0.001);
    }

    [Theory]
    [InlineData("index", 1, "no time column. Give it with --rate")]
    [InlineData("time", 1, "could be in seconds, in milliseconds or a count of samples. Give it with --rate")]
    [InlineData("time", 0, "too few or coarse. Give it with --rate")]
    [InlineData("time_s", 0.5, "2 rows a second, which is too slow")]
    [InlineData("time", -0.004, "backwards")]
    [InlineData("time", 1e-5, "over the limit")]
    public void A_rate_that_cannot_be_known_is_not_guessed(string header, double step, string cause) =>
        Assert.Contains(cause, Playback.Refusal(Table(500, i => $"{i * step}", header)));

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(1e6)]
    public void An_impossible_rate_option_is_refused(double rateHz) =>
        Assert.Contains("--rate is", Playback.Refusal("Fp1\n1\n", new() { RateHz = rateHz }));

    [Fact]
    public void Timestamps_that_contradict_the_rate_get_a_warning()
    {
        var wrongOption = Playback.Of(Table(1000, i => $"{i / 128.0}"), new() { RateHz = 256 });
        var laterFaster = Playback.Of(Table(60_000, i => $"{Math.Min(i, 20_000) / 128.0 + Math.Max(i - 20_000, 0) / 256.0}"));

        Assert.Contains("128 rows a second, but it is read at 256 Hz", Assert.Single(wrongOption.Warnings));
        Assert.Contains("but it is read at 128 Hz", Assert.Single(laterFaster.Warnings));
    }

    [Theory]
    [InlineData(247.3, 256, 0)]
    [InlineData(200.9, 256, 1)]
    [InlineData(220.1, 220, 0)]
    [InlineData(128, 128, 0)]
    [InlineData(double.PositiveInfinity, 256, 1)]
    public void A_Muse_keeps_its_own_rate_unless_the_file_was_resampled(double stampedHz, double rateHz, int warnings)
    {
        var played = Playback.Of(MadeUpExports.Table("timestamps,TP9,TP10", i => $"{Epoch + i / stampedHz:F3},1,2", 3000));

        Assert.Equal((rateHz, warnings), (played.Layout.SampleRateHz, played.Warnings.Count));
    }

    [Fact]
    public void A_rate_option_does_not_make_EEG_of_one_row_a_second() => Assert.Contains(
        "Recording Interval",
        Playback.Refusal(MadeUpExports.Table("TimeStamp,RAW_TP9", i => $"{MadeUpExports.Clock(i):s},800"), new() { RateHz = 256 }));

    private static string Table(int rows, Func<int, string> time, string header = "time") =>
        MadeUpExports.Table($"{header},Fp1", i => $"{time(i)},{i}", rows);
}
