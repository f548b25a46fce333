namespace Edge.Storage.Tests.Recordings;

public class ThinkGearDumpTests
{
    /// <summary>Two seconds of a made-up ramp, the first with good contact and the second with none.</summary>
    internal static byte[] Dump() => [.. Summary(0), .. Second(), .. Summary(200), .. Second()];

    [Fact]
    public void A_dump_that_starts_and_ends_in_mid_packet_gives_samples_and_contact()
    {
        var played = Playback.Of([0x02, 0x00, 0x7D, .. Dump(), 0xAA, 0xAA, 0x04]);

        Assert.Equal(("thinkgear", new(["Fp1"], 512), 1024), (played.Format, played.Layout, played.SampleCount));
        Assert.Equal(-256 * 0.2197, played.Microvolts[0], tolerance: 0.01);
        Assert.Equal([0, 512], played.ContactsAfter);
        Assert.Equal([[1], [0]], played.Contacts);
        Assert.Empty(played.Warnings);
    }

    [Fact]
    public void A_damaged_packet_is_a_lost_sample_and_gets_a_warning()
    {
        byte[] dump = Dump();
        dump[Summary(0).Length + 6] ^= 1;

        var played = Playback.Of(dump);

        Assert.Equal((1024, 1), (played.SampleCount, played.Microvolts.Count(float.IsNaN)));
        Assert.Contains("checksum", Assert.Single(played.Warnings));
    }

    [Fact]
    public void A_dump_of_summaries_alone_is_refused() =>
        Assert.Contains("no raw EEG", Playback.Refusal([.. Enumerable.Repeat(Summary(0), 60).SelectMany(packet => packet)]));

    private static IEnumerable<byte> Second() =>
        Enumerable.Range(-256, 512).SelectMany(raw => Packet([0x80, 2, (byte)(raw >> 8), (byte)raw]));

    private static byte[] Summary(byte poorSignal) => Packet([0x02, poorSignal, 0x83, 24, .. new byte[24], 0x04, 50, 0x05, 50]);

    private static byte[] Packet(byte[] payload) => [0xAA, 0xAA, (byte)payload.Length, .. payload, (byte)~payload.Sum(b => b)];
}
