using Edge.Storage.Recordings;

namespace Edge.Storage.Tests.Recordings;

public class MneAgreementTests
{
    private sealed record Reading(double RateHz, double[][] Microvolts);

    private static readonly (string File, string[]? Labels, int Channels)[] Cases =
    [
        ("edf-mne/duplicate_channel_labels.edf", null, 3),
        ("edf-mne/test.bdf", null, 64),
        ("edf-mne/test_uneven_samp.edf", ["3Hz +5/-5 V"], 1),
        ("edf-mne/test_uneven_samp.edf", ["0.2Hz Blk 1/0uV"], 1),
        ("edf-pyedflib/test_generator.bdf", ["pink noise"], 1),
        ("edf-pyedflib/test_generator_datarec_generator_0_5.bdf", ["ramp 14Hz"], 1),
        ("edf-pyedflib/test_subsecond.edf", null, 1),
        ("edf-pyedflib/test_utf8.edf", null, 1),
    ];

    // One test for all the files, because MNE takes seconds to load.
    [SkippableFact]
    public void Every_sample_agrees_with_MNE()
    {
        string[] paths = [.. Cases.Select(each => Needs.Shared($"data/formats/{each.File}"))];
        var readings = Oracle.Ask<Reading[]>("recordings", "read", new { paths, labels = Cases.Select(each => each.Labels) });

        Assert.All(Cases, (each, index) =>
        {
            var (expected, channels) = (readings[index], each.Channels);
            var played = Playback.OfFile(paths[index], new RecordingOptions { Channels = each.Labels });

            Assert.Equal((expected.RateHz, channels), (played.Layout.SampleRateHz, played.Layout.Channels.Count));
            Assert.Equal(expected.Microvolts[0].Length, played.SampleCount);
            Assert.Empty(played.Gaps);
            double worst = played.Microvolts.Select((value, i) => (Ours: value, Theirs: expected.Microvolts[i % channels][i / channels]))
                .Max(pair => Math.Abs(pair.Ours - pair.Theirs) / (1 + Math.Abs(pair.Theirs)));
            Assert.InRange(worst, 0, 1e-6);
        });
    }
}
