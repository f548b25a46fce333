using System.Runtime.InteropServices;
using System.Text;
using Edge.Dsp.Signals;

namespace Edge.Storage.Tests.Recordings;

public sealed class ForeignFormatTests : IDisposable
{
    private const string Header = """
        Brain Vision Data Exchange Header File Version 1.0
        ; Each entry: Ch<Channel number>=<Name>,<Reference channel name>,
        [Common Infos]
        DataFile=take.eeg
        MarkerFile=take.vmrk
        DataFormat=BINARY
        DataOrientation=MULTIPLEXED
        NumberOfChannels=3
        SamplingInterval=4000
        [Binary Infos]
        BinaryFormat=INT_16
        [Channel Infos]
        Ch1=O1,,0.5,µV
        Ch2=ECG,,1,mV
        Ch3=O2,,0.002,mV
        [Comment]
        Fp1 Fp2
        """;

    private readonly ScratchFolder _folder = new();

    public ForeignFormatTests()
    {
        _folder.Write("take.eeg", MemoryMarshal.AsBytes<short>([.. Enumerable.Range(-450, 900).Select(i => (short)i)]).ToArray());
        _folder.Write("take.vmrk", "Brain Vision Data Exchange Marker File, Version 1.0\n[Common Infos]\nDataFile=take.eeg\n"
            + "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=New Segment,,101,1,0\n");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("XDF:\u0001", "pyxdf")]
    [InlineData("ULog\u0001\u00125\u0001", "PX4 ULog flight log")]
    [InlineData("MATLAB 5.0 MAT-file", "MATLAB")]
    [InlineData("attention-edge-model 1 00\n{}", "this is a model")]
    [InlineData("operator,split,label,file\na,train,attentive,a.edf\n", "this is a manifest")]
    [InlineData("version https://git-lfs.github.com/spec/v1\n", "git lfs pull")]
    public void A_refusal_names_what_the_file_is(string start, string name) => Assert.Contains(name, Playback.Refusal(Encoding.Latin1.GetBytes(start)));

    [Fact]
    public void A_flight_log_is_not_told_to_export_its_EEG()
    {
        Assert.Contains(
            "--flight-log", Playback.Refusal([.. Enumerable.Range(0, 5).SelectMany(t => MavlinkEncoder.Records(t, new MavlinkEncoder().Flight(100, 20)))]));
        Assert.Contains("no times", Playback.Refusal([.. Enumerable.Range(0, 5).SelectMany(_ => new MavlinkEncoder().Flight(100, 20))]));
    }

    [Fact]
    public void BrainVision_is_read_from_its_header_with_its_pauses()
    {
        var played = Playback.OfFile(_folder.Write("take.vhdr", Header));

        Assert.Equal((new SignalLayout(["O1", "O2"], 250), 300), (played.Layout, played.SampleCount));
        Assert.Equal([-225, -896], played.Microvolts[..2]);
        Assert.Equal([(100, 0)], played.Gaps);
        foreach (string part in new[] { "take.eeg", "take.vmrk" })
            Assert.Contains(".vhdr", Assert.Throws<InvalidDataException>(() => Playback.OfFile(_folder[part])).Message);
    }

    [Theory]
    [InlineData("MULTIPLEXED", "VECTORIZED", "with DataOrientation=MULTIPLEXED")]
    [InlineData("=4000", "=0", "SamplingInterval is '0'")]
    [InlineData("=take.eeg", "=other.eeg", "'other.eeg', is not beside it")]
    public void A_BrainVision_header_that_cannot_be_followed_says_why(string good, string bad, string cause) => Assert.Contains(
        cause, Assert.Throws<InvalidDataException>(() => Playback.OfFile(_folder.Write("renamed.vhdr", Header.Replace(good, bad)))).Message);

    [SkippableFact]
    [Trait("Category", "Long")]
    public void The_conversion_that_refusals_advise_gives_the_samples_that_MNE_reads()
    {
        string header = _folder.Write("take.vhdr", Header);
        Playback converted = Playback.OfFile(Oracle.Ask<string>("recordings", "convert", new { path = header })), direct = Playback.OfFile(header);

        Assert.Equal(direct.Layout, converted.Layout);
        Assert.Equal(direct.Microvolts, converted.Microvolts, (a, b) => Math.Abs(a - b) < 1e-3);
    }
}
