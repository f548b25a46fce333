using Edge.Storage.Recordings;
using Signal = Edge.Storage.Tests.Recordings.MadeUpEdf.Signal;

namespace Edge.Storage.Tests.Recordings;

public class EdfTests
{
    private static readonly MadeUpEdf Clean = new(new Signal("EEG Fp1"), new Signal("ECG", 7), new Signal("O2") { Digital = i => -i });

    [Theory]
    [InlineData(false, "edf")]
    [InlineData(true, "bdf")]
    public void The_EEG_signals_are_scaled_and_interleaved(bool isBdf, string format)
    {
        var played = Playback.Of((Clean with { IsBdf = isBdf }).ToBytes());

        Assert.Equal((format, new(["Fp1", "O2"], 100)), (played.Format, played.Layout));
        Assert.Equal(Enumerable.Range(0, 300).SelectMany(i => new[] { i / 10f, -i / 10f }), played.Microvolts);
        Assert.Empty(played.Warnings);
        Assert.Empty(played.Contacts);
    }

    [Theory]
    [InlineData("V", 1e6f)]
    [InlineData("mV", 1e3f)]
    [InlineData("\u00B5V", 1f)]
    [InlineData("\u00C2\u00B5V", 1f)]
    [InlineData("\u00CE\u00BCV", 1f)]
    [InlineData("counts", null)]
    [InlineData("", null)]
    public void Units_become_microvolts_and_an_unknown_one_gets_a_warning(string unit, float? scale)
    {
        var played = Playback.Of(new MadeUpEdf(new Signal("Cz", Unit: unit)).ToBytes());

        Assert.Equal(10 * (scale ?? 1), played.Microvolts[100]);
        Assert.Equal(scale is null, played.Warnings.Any(warning => warning.Contains($"the unit '{unit}'")));
    }

    [Theory]
    [InlineData("0.5", 200)]
    [InlineData("0,25", 400)]
    [InlineData("0.333333", 300)]
    [InlineData("8", 12.5)]
    public void The_rate_follows_from_the_record_length(string seconds, double rateHz) =>
        Assert.Equal(rateHz, Playback.Of((Clean with { RecordSeconds = seconds }).ToBytes()).Layout.SampleRateHz);

    [Fact]
    public void An_unused_channel_with_equal_digital_limits_is_left_out_with_a_warning()
    {
        string[] equal = ["-1", "1", "0", "0"];
        var played = Playback.Of(new MadeUpEdf([new("Cz") { Limits = equal }, .. Clean.Signals, new("X") { Limits = equal }]).ToBytes());

        Playback.Of(Clean.ToBytes()).AssertSameSignal(played);
        Assert.Contains("'Cz'", Assert.Single(played.Warnings));
    }

    [Fact]
    public void NULs_in_the_header_are_padding() =>
        Playback.Of(Clean.ToBytes()).AssertSameSignal(Playback.Of((Clean with { Padding = '\0' }).ToBytes()));

    [Theory]
    [InlineData("2", 1)]
    [InlineData("99999999", 1)]
    [InlineData("0", 1)]
    [InlineData("-1", 0)]
    public void The_records_that_are_there_are_read_whatever_the_header_counts(string stated, int warnings)
    {
        var played = Playback.Of((Clean with { StatedRecords = stated }).ToBytes());

        Assert.Equal(300, played.SampleCount);
        Assert.Equal(warnings, played.Warnings.Count(warning => warning.Contains($"counts {stated} data records, but the file holds 3")));
    }

    [Fact]
    public void A_last_record_cut_short_costs_only_itself()
    {
        var played = Playback.Of(Clean.ToBytes()[..^5]);

        Assert.Equal(200, played.SampleCount);
        Assert.Contains(played.Warnings, warning => warning.Contains("cut short"));
    }

    [Fact]
    public void A_discontinuous_file_has_a_gap_wherever_its_records_do_not_meet()
    {
        var played = Playback.Of((Clean with { Records = 5, Onsets = ["+0.25", "+1.25", "+10", "+11.001", "+3"] }).ToBytes());

        Assert.Equal([(200, 7.75), (400, 0)], played.Gaps);
        Assert.Equal(500, played.SampleCount);
    }

    [Fact]
    public void A_slower_channel_is_interpolated_through_record_boundaries()
    {
        static Signal Alpha(string label, int rate) =>
            new(label, rate) { Digital = i => (int)(20_000 + 1000 * double.SinPi(20.6 * i / rate)) };
        var played = Playback.Of(new MadeUpEdf(Alpha("O1", 250), Alpha("O2", 100)).ToBytes());

        Assert.Equal(250, played.Layout.SampleRateHz);
        Assert.All(played.Channel(0).Zip(played.Channel(1)).Take(20..^20), pair => Assert.Equal(pair.First, pair.Second, tolerance: 0.5));
        Assert.Contains("'O2'", Assert.Single(played.Warnings));
    }

    [Fact]
    public void Interpolation_does_not_reach_across_a_gap()
    {
        var step = new Signal("O2", 50) { Digital = i => i < 50 ? 0 : 1000 };
        var played = Playback.Of((new MadeUpEdf(new Signal("O1"), step) { Onsets = ["+0", "+5", "+6"] }).ToBytes());

        Assert.Equal(Enumerable.Range(0, 300).Select(i => i < 100 ? 0f : 100), played.Channel(1));
    }

    [Fact]
    public void Contact_quality_arrives_at_the_sample_where_it_changes()
    {
        var contact = new Signal("CQ_O2") { Digital = i => i switch { < 30 => 0, < 150 => 40, < 220 => 0, _ => 20 } };
        var played = Playback.Of(new MadeUpEdf([.. Clean.Signals, contact]).ToBytes());

        Assert.Equal([0, 150, 220], played.ContactsAfter);
        Assert.Equal([[1, 1], [1, 0], [1, 0.5f]], played.Contacts);
    }

    [Fact]
    public void A_stated_rate_outranks_the_option()
    {
        var played = Playback.Of(Clean.ToBytes(), new RecordingOptions { RateHz = 256 });

        Assert.Equal(100, played.Layout.SampleRateHz);
        Assert.Contains("--rate 256 is not used", Assert.Single(played.Warnings));
    }

    [Fact]
    public void A_header_that_is_impossible_or_past_a_limit_is_refused()
    {
        static string Refusal(MadeUpEdf edf) => Playback.Refusal(edf.ToBytes());
        static MadeUpEdf Many(int count) => new([.. Enumerable.Repeat(new Signal("Cz", 1), count)]);

        Assert.Contains("ends inside its EDF header", Playback.Refusal(Clean.ToBytes()[..700]));
        Assert.Contains("not one whole data record", Refusal(Clean with { Records = 0 }));
        Assert.Contains("no duration", Refusal(Clean with { RecordSeconds = "0" }));
        Assert.Contains("20000 Hz", Refusal(Clean with { RecordSeconds = "0.001" }));
        Assert.Contains("record 2 has no start time", Refusal(Clean with { Onsets = ["+0", "", "+2"] }));
        Assert.Contains("limit of 256", Refusal(Many(257)));
        Assert.Contains("number of signals is '2049'", Refusal(Many(2049)));
        Assert.Contains("64 MiB", Refusal(new(new Signal("Cz", 60_000_000)) { Records = 0 }));
    }
}
