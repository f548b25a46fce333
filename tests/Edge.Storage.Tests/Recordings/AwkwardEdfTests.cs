using Edge.Dsp.Signals;
using Edge.Storage.Capture;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;

namespace Edge.Storage.Tests.Recordings;

public class AwkwardEdfTests
{
    private static readonly MadeUpEdf.Signal Cz = new("Cz");

    [Fact]
    public void A_date_in_the_version_field_changes_nothing()
    {
        byte[] plain = new MadeUpEdf(Cz).ToBytes();
        Playback.Of(plain).AssertSameSignal(Playback.Of([.. "20160817"u8, .. plain[8..]]));
    }

    [Fact]
    public void Unsigned_samples_are_read_across_the_sign_bit()
    {
        var played = Playback.Of(new MadeUpEdf(Cz with { Limits = ["0", "65535", "0", "65535"], Digital = i => 32_700 + i }).ToBytes());

        Assert.Equal(Enumerable.Range(32_700, 300).Select(i => (float)i), played.Microvolts);
        Assert.Contains("read as unsigned", Assert.Single(played.Warnings));
    }

    [Fact]
    public void A_range_that_no_sample_could_fill_gets_a_warning() => Assert.Contains(
        "scale may be wrong", Assert.Single(Playback.Of(new MadeUpEdf(Cz with { Limits = ["-1", "1", "-99999", "99999"] }).ToBytes()).Warnings));

    [Fact]
    public void Losses_in_our_own_recording_read_back_as_they_were_delivered()
    {
        var layout = new SignalLayout(["AF7", "AF8"], 128);
        void Deliver(ISignalSink sink)
        {
            float[] Ramp(int first, int count) => [.. Enumerable.Range(first, count).SelectMany(i => new float[] { i, -i })];
            sink.Open(layout);
            sink.Samples(Ramp(1, 100));
            sink.Gap(2.5);
            sink.Samples(Ramp(101, 10));
            SampleLoss.Report(sink, layout, 12);
            sink.Samples([float.NaN, 7]);
            sink.Samples(Ramp(111, 200));
        }

        using var folder = new ScratchFolder();
        using (var capture = new EdfCapture(folder["take.edf"], short.MaxValue, maxSeconds: 10, TimeProvider.System))
            Deliver(capture);
        var expected = new Playback();
        Deliver(expected);

        Playback played = Playback.OfFile(folder["take.edf"]);
        Assert.Equal(expected.Microvolts, played.Microvolts);
        Assert.Equal([(100, 2.5)], played.Gaps);
    }

    [Fact]
    public void Annotations_come_in_seconds_of_signal()
    {
        using var folder = new ScratchFolder();
        byte[] edf = new MadeUpEdf(Cz) { Onsets = ["+5", "+6\u0014\u0014\0+6.5\u0014a", "+20\u0014\u0014\0+20.5\u0014b"] }.ToBytes();
        using var playlist = new Playlist([new(folder.Write("a.edf", edf))], new RecordingOptions());
        playlist.Play(new CapturedSignal());

        Assert.Equal([new Annotation(1.5, "a"), new Annotation(2.5, "b")], playlist.Annotations);
    }

    [Fact]
    public void A_gzip_of_zeros_without_end_is_refused_by_the_limit_on_its_ratio()
    {
        // Few samples are decoded, since the channel beside the EEG takes up nearly all of each record.
        byte[] header = Archives.Gzip(new MadeUpEdf(Cz, new("Other", 1_000_000)) { Records = 0, StatedRecords = "-1" }.ToBytes());
        byte[] zeros = Archives.Gzip(new byte[16 << 20], System.IO.Compression.CompressionLevel.Optimal);

        Assert.Contains("100 times its size", Playback.Refusal([.. header, .. Enumerable.Repeat(zeros, 6).SelectMany(member => member)]));
    }
}
