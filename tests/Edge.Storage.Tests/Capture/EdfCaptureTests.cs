using Edge.Dsp.Signals;
using Edge.Storage.Capture;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Storage.Tests.Capture;

public sealed class EdfCaptureTests : IDisposable
{
    private static readonly SignalLayout Layout = new(["AF7", "AF8"], 128);
    private readonly ScratchFolder _folder = new();
    private readonly FakeTimeProvider _time = new();

    private string File1 => _folder["take.edf"];

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void MNE_reads_a_file_that_was_never_closed_with_its_losses_in_their_places()
    {
        using var capture = Start();
        capture.Samples(Ramp(128));
        capture.Samples([float.NaN, 2000]);
        capture.Samples(Ramp(127));
        capture.Gap(0.75);
        capture.Samples(Ramp(32));
        _time.Advance(TimeSpan.FromSeconds(1.5));
        capture.Open(Layout);
        capture.Samples(Ramp(64));
        capture.Samples(Ramp(100));

        var read = Oracle.Ask<Reading>("capture", "read", new { path = File1 });
        Assert.Equal(["EEG AF7", "EEG AF8"], read.Channels);
        Assert.Equal((128, 5 * 128), (read.Rate, read.Microvolts[0].Length));
        Assert.All(Enumerable.Range(0, 128), i => Assert.Equal(-i, read.Microvolts[1][i], 0.016));
        Assert.Equal([127, 1000], read.Microvolts.Select(channel => Math.Round(channel[128])));
        Assert.Equal([1, 0.008, 2, 0.75, 3, 1], read.Skipped.SelectMany(span => span).Select(seconds => Math.Round(seconds, 3)));
        Assert.Equal(1, read.Microvolts[0][4 * 128 + 1], 0.016);
    }

    [Theory]
    [InlineData(130, 2, 126)]
    [InlineData(256, 2, 0)]
    [InlineData(5000, 10, 0)]
    public void Closing_keeps_every_sample_up_to_the_limit(int samples, int seconds, int padding)
    {
        var capture = Start();
        capture.Samples(Ramp(samples));
        capture.Dispose();
        Assert.Equal((seconds, padding / 128.0), (capture.Seconds, capture.LostSeconds));
        Assert.Equal(1024 + seconds * (512 + EdfCaptureHeader.AnnotationBytes), new FileInfo(File1).Length);
    }

    [Fact]
    public void An_existing_file_is_never_overwritten()
    {
        _folder.Write("take.edf", "precious");
        Assert.Contains("already exists", Assert.Throws<InvalidDataException>(Start).Message);
        Assert.Equal("precious", File.ReadAllText(File1));
    }

    [Fact]
    public void A_headset_that_never_sent_leaves_no_file()
    {
        Start().Dispose();
        Assert.False(File.Exists(File1));
    }

    [Fact]
    public void A_headset_that_comes_back_different_ends_the_recording()
    {
        using var capture = Start();
        capture.Samples(Ramp(128));
        Assert.Contains("first 1 s are kept", Assert.Throws<IOException>(() => capture.Open(Layout with { SampleRateHz = 256 })).Message);
    }

    private static float[] Ramp(int samples) => [.. Enumerable.Range(0, samples).SelectMany(i => new float[] { i, -i })];

    private EdfCapture Start()
    {
        var capture = new EdfCapture(File1, 1000, maxSeconds: 10, _time);
        capture.Open(Layout);
        return capture;
    }

    private sealed record Reading(string[] Channels, double Rate, double[][] Microvolts, double[][] Skipped);
}
