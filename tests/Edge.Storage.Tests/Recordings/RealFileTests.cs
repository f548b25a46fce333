using System.Text.Json;
using Edge.Storage.Manifests;
using Edge.Storage.Recordings;

namespace Edge.Storage.Tests.Recordings;

/// <summary>Files as real tools wrote them.</summary>
public class RealFileTests
{
    private sealed record Expected(double SampleRate, long Samples, int ChannelCount, string[]? Names, double FirstStdMicrovolts);

    [SkippableTheory]
    [InlineData("emotivpro-edf/cc_eau.edf", "edf", 0)]
    [InlineData("edf-edfio/short_psg.edf", "edf", 0)]
    [InlineData("../epoc-nback/s1-idle.edf", "edf", 0)]
    [InlineData("../arithmetic/s00-task.edf", "edf", 0)]
    [InlineData("emotiv-testbench-csv/S01_Medium.csv", "emotiv-testbench", 0)]
    [InlineData("emotivpro-csv/five-samples.csv", "emotivpro", 0)]
    [InlineData("../muse-states/a-neutral-1.csv", "muse-lsl", 0)]
    [InlineData("openbci-gui/2017_EyesClosed.txt", "openbci", 1)]
    [InlineData("openbci-gui/OpenBCI-RAW-2021-11-04_20-19-28.txt", "openbci", 0)]
    [InlineData("thinkgear-bytes/thinkgear_test.bin", "thinkgear", 0, 0.005)] // The reference rounds the scale to 0.2197.
    [InlineData("../muse-games/p4-rest-2021-08-02--22-43-00.zip", "mind-monitor", 0)]
    public void An_export_reads_as_MNE_and_pandas_read_it(string file, string format, int gaps, double tolerance = 0.001)
    {
        string json = File.ReadAllText(Needs.Shared("data/formats/expected.json"));
        Expected expected = JsonSerializer.Deserialize<Dictionary<string, Expected>>(json, JsonSerializerOptions.Web)![file];

        RecordingSummary summary = Summarise($"formats/{file}");

        Assert.Equal((format, gaps), (summary.Format, summary.Gaps));
        Assert.Equal((expected.SampleRate, expected.Samples), (summary.SampleRateHz, summary.Samples));
        Assert.Equal(expected.ChannelCount, summary.Channels.Count);
        if (expected.Names is not null)
            Assert.Equal(expected.Names, summary.Channels.Select(channel => channel.Name));
        Assert.Equal(expected.FirstStdMicrovolts, summary.Channels[0].StdMicrovolts, tolerance);
    }

    [SkippableTheory]
    [InlineData("edf-edfio/SC4001EC-Hypnogram.edf", "annotations only")]
    [InlineData("emotivpro-csv/no_raw_eeg_EPOCX.md.pm.bp.csv", "no raw EEG")]
    [InlineData("mindmonitor-csv/testmusemonitor.csv", "one row a second")]
    [InlineData("openbci-gui/2017_OpenBCI-RAW-EyesOpenMeditate.txt", "no rows")]
    [InlineData("edf-mne/test_uneven_samp.edf", "'3Hz +5/-5 V', '0.2Hz Blk 1/0uV'. Name the EEG ones with --channels")]
    [InlineData("edf-pyedflib/test_generator.bdf", "'sine 5Hz', 'square 13Hz'")]
    [InlineData("mavlink-tlog/dronekit_flight.tlog", "MAVLink flight log")]
    [InlineData("mavlink-tlog/mavproxy_mav.tlog", "MAVLink flight log")]
    public void A_file_with_no_usable_EEG_is_refused_with_the_reason(string file, string reason)
    {
        string path = Needs.Shared($"data/formats/{file}");

        string message = Assert.Throws<InvalidDataException>(() => Recording.Open(path)).Message;

        Assert.StartsWith(path, message);
        Assert.Contains(reason, message);
    }

    [SkippableTheory]
    [InlineData("muse-states", 256)]
    [InlineData("muse-games", 256)]
    [InlineData("epoc-nback", 128)]
    [InlineData("arithmetic", 500)]
    public void Every_labelled_recording_has_its_nominal_rate_and_only_its_real_gaps(string set, double rateHz)
    {
        foreach (string path in Manifest.Read(Needs.Shared($"data/{set}/manifest.csv"), Assert.Fail).Select(row => row.Path).Distinct())
        {
            using IRecording recording = Recording.Open(path, new() { Warn = Assert.Fail });
            RecordingSummary summary = RecordingSummary.Of(recording);

            Assert.Equal((path, rateHz, Path.GetFileName(path) == "b-relaxed-2.csv" ? 9 : 0), (path, summary.SampleRateHz, summary.Gaps));
        }
    }

    private static RecordingSummary Summarise(string file)
    {
        using IRecording recording = Recording.Open(Needs.Shared($"data/{file}"));
        return RecordingSummary.Of(recording);
    }
}
