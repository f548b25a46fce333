using System.IO.Compression;
using System.Text;
using Edge.Device.Headsets;
using Edge.Dsp.Signals;
using Edge.Dsp.Signals.Muse;
using Edge.Storage.Recordings;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Commands.Headset;

/// <summary>What <c>headset record --packets</c> writes, read back as <c>inspect</c> and <c>--replay</c> read it.</summary>
public sealed class PacketLogTests : IDisposable
{
    private const int Athena = MuseSignal.AthenaCharacteristic;

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void A_real_Athena_on_the_newer_firmware_gives_every_sample()
    {
        using var capture = new StreamReader(new GZipStream(
            File.OpenRead(Needs.Shared("protocols/vectors/muse-athena-new-firmware.hex.gz")), CompressionMode.Decompress));
        string[] lines = capture.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        CapturedSignal signal = Read(Log("muse", [.. lines.Select(line => (Athena, Convert.FromHexString(line)))]));

        Assert.Equal((7088, 0), (signal.SampleCount, signal.Gaps.Count));
        Assert.DoesNotContain(float.NaN, signal.Microvolts);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_classic_Muse_comes_back_by_channel_with_a_gap_where_it_reconnected()
    {
        (int, byte[])[] connection = [(0x01, [1, 2]), .. Enumerable.Range(0, 4).Select(channel => (3 + channel, MusePackets.Classic(7, channel)))];
        CapturedSignal signal = Read(Log("muse", connection, connection), new() { Channels = ["AF8"] });
        Assert.Equal(Enumerable.Repeat(MusePackets.ClassicMicrovolts(2), 24), signal.Microvolts);
        Assert.Equal([(12, 0)], signal.Gaps);
    }

    [Fact]
    public void A_NeuroSkys_bytes_may_be_split_anywhere() =>
        Assert.Equal(1, Read(Log("thinkgear", [(0, [0xAA, 0xAA, 4]), (0, [0x80, 2, 0, 1, 0x7C])])).SampleCount);

    [Fact]
    public void An_unknown_block_is_named_with_the_samples_that_it_cost()
    {
        byte[] odd = MusePackets.Athena(1, 1);
        odd[9] = 0x77;
        Read(Log("muse", [(Athena, MusePackets.Athena(0, 0)), (Athena, odd), (Athena, MusePackets.Athena(2, 2))]));
        Assert.EndsWith("1 blocks are of an unknown kind (0x77), and 4 samples were lost.", Assert.Single(_warnings));
    }

    [Fact]
    public void A_log_that_was_saved_again_or_cut_short_is_read_and_a_damaged_one_is_refused_by_line()
    {
        string log = Log("muse", [(Athena, MusePackets.Athena(0, 0)), (Athena, MusePackets.Athena(1, 1))]);
        Assert.Equal(8, Read(log.ReplaceLineEndings("\r\n"), encoding: Encoding.Unicode).SampleCount);
        Assert.Equal(4, Read(log[..^2]).SampleCount);
        Assert.Contains("cut short", Assert.Single(_warnings));
        Assert.Contains("line 2 ", Assert.Throws<InvalidDataException>(() => Read(log.Replace("connected", "?"))).Message);
        Assert.Contains("none of its 1 packets", Assert.Throws<InvalidDataException>(() => Read(Log("muse", [(Athena, [9])]))).Message);
    }

    private static string Log(string kind, params (int Source, byte[] Bytes)[][] connections)
    {
        using var text = new StringWriter();
        var radio = new Radio();
        var logger = new PacketLogger(radio, kind, text, new FakeTimeProvider());
        foreach (var packets in connections)
        {
            radio.Packets = packets;
            Assert.True(logger.StreamAsync(new Listener(), default).IsCompletedSuccessfully);
        }
        return text.ToString();
    }

    private CapturedSignal Read(string log, RecordingOptions? options = null, Encoding? encoding = null)
    {
        File.WriteAllText(_folder["packets"], log, encoding ?? Encoding.ASCII);
        using IRecording recording = Recording.Open(_folder["packets"], (options ?? new()) with { Warn = _warnings.Add });
        var signal = new CapturedSignal();
        signal.Open(recording.Layout);
        while (recording.Read(signal))
        {
        }
        return signal;
    }

    private sealed class Radio : IHeadsetDriver
    {
        public (int Source, byte[] Bytes)[] Packets { get; set; } = [];

        public Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation)
        {
            listener.Open(new SignalLayout(["Fp1"], 256));
            foreach ((int source, byte[] bytes) in Packets)
                listener.Packet(source, bytes);
            return Task.CompletedTask;
        }
    }

    private sealed class Listener : CapturedSignal, IHeadsetListener
    {
        public void Battery(int percent)
        {
        }
    }
}
