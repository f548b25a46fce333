using Edge.Device.Headsets.Muse;
using Edge.Dsp.Signals.Muse;
using static Edge.TestKit.MusePackets;

namespace Edge.Device.Tests.Headsets.Muse;

public class MuseDecoderTests
{
    private readonly CapturedSignal _signal = new();
    private readonly ClassicDecoder _classic;
    private readonly AthenaDecoder _athena;

    public MuseDecoderTests()
    {
        _signal.Open(MuseSignal.Layout);
        (_classic, _athena) = (new ClassicDecoder(_signal), new AthenaDecoder(_signal));
    }

    [Fact]
    public void A_late_channel_is_waited_for()
    {
        Send([0, 1, 2], channels: [3, 0, 1]);
        Send([0, 1, 2], channels: [2]);
        Assert.Equal([0, 1, 2], Packets(2));
    }

    [Fact]
    public void A_missing_channel_costs_only_its_own_samples()
    {
        Send([0], channels: [0, 1, 3]);
        Send([1, 2, 3, 4]);
        Send([0], channels: [2]);
        Assert.Equal([0, 1, 2, 3, 4], Packets(0));
        Assert.Equal([null, 1, 2, 3, 4], Packets(2));
    }

    [Fact]
    public void A_repeated_packet_is_used_once()
    {
        Send([0, 0, 1, 0, 1, 2]);
        Assert.Equal([0, 1, 2], Packets(1));
    }

    [Fact]
    public void A_loss_across_the_counters_wrap_costs_no_time()
    {
        Send([65534, 1, 2, 3, 4]);
        Assert.Equal([4094, null, null, 1, 2, 3, 4], Packets(0));
        Assert.Empty(_signal.Gaps);
    }

    [Fact]
    public void A_long_loss_is_a_gap_of_its_true_length()
    {
        Send([0, 33, 34, 35, 36]);
        Assert.Equal([(12, 1.5)], _signal.Gaps);
    }

    [Fact]
    public void One_wild_number_is_ignored_but_a_counter_that_restarts_is_followed()
    {
        Send([1000]);
        Send([30_000], channels: [0]);
        Send([1001, 0, 1, 2, 3]);
        Assert.Equal([1000, 1001, 2, 3], Packets(3));
        Assert.Equal([(24, 0)], _signal.Gaps);
    }

    [Fact]
    public void Athena_fills_lost_blocks_across_both_wraps_and_drops_repeats()
    {
        foreach (byte[] packet in (byte[][])[Athena(65535, 253, 254), Athena(65535, 253, 254), Athena(1, 1, 2), Athena(65535, 253, 254)])
            _athena.Decode(packet);
        Assert.Equal([false, false, true, true, false, false], _signal.Channel(0).Chunk(4).Select(block => float.IsNaN(block[0])));
    }

    [Fact]
    public void Athena_does_not_trust_the_block_counter_after_a_long_loss()
    {
        _athena.Decode(Athena(0, 0));
        _athena.Decode(Athena(40, 1, 2));
        Assert.Equal([(4, 0)], _signal.Gaps);
        Assert.Equal(12, _signal.SampleCount);
    }

    [Theory]
    [InlineData(0x88, 0)]
    [InlineData(0x99, 1)]
    public void Athena_reads_on_past_the_newer_battery_block_and_counts_one_that_it_does_not_know(byte tag, int unknown)
    {
        List<byte> told = [];
        byte[] packet = [.. Athena(0, 0), tag, .. new byte[24], .. Athena(0, 1)[9..]];
        packet[0] = (byte)packet.Length;
        new AthenaDecoder(_signal, told.Add).Decode(packet);
        Assert.Equal(Enumerable.Repeat(tag, unknown), told);
        Assert.Equal(8 - 4 * unknown, _signal.SampleCount);
    }

    [Fact]
    public void Replies_are_joined_however_they_are_split_and_damaged_ones_are_dropped()
    {
        for (int size = 1; size <= 19; size++)
        {
            List<MuseReply> replies = [];
            var decoder = new MuseReplies(replies.Add);
            foreach (byte[] fragment in Reply("""0}{"bp":{"ap":"headset","hw":"3.1","fw":7}{"bp":}{"bp":81,"rc":0}""", size))
                decoder.Decode(fragment);
            Assert.Equal([new("headset", "3.1", null, null), new MuseReply(null, null, null, 81)], replies);
        }
    }

    [Fact]
    public void Fuzzed_notifications_give_only_whole_samples_within_the_converters_range()
    {
        var random = new Random(1);
        var replies = new MuseReplies(reply => Assert.False(reply.BatteryPercent is double.NaN));
        byte[] Damage(byte[] bytes)
        {
            for (int i = random.Next(4); i > 0; i--)
                bytes[random.Next(bytes.Length)] = (byte)random.Next();
            return random.Next(8) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
        }
        for (int i = 0; i < 20_000; i++)
        {
            _classic.Decode(random.Next(4), Damage(Classic(i / 4, random.Next(4096))));
            _athena.Decode(Damage([.. Athena(2 * i, 3 * i, 3 * i + 1), .. Athena(2 * i + 1, 3 * i + 2)]));
            if (i % 10 == 0)
                Reply("""{"ap":"headset","bp":81e0,"fw":"\u0031"}""").ToList().ForEach(fragment => replies.Decode(Damage(fragment)));
        }
        Assert.Equal(0, _signal.Microvolts.Count % 4);
        Assert.InRange(_signal.Microvolts.Where(float.IsFinite).Max(Math.Abs), 1, 1000);
    }

    private void Send(int[] sequences, int[]? channels = null)
    {
        foreach (int sequence in sequences)
            Array.ForEach(channels ?? [0, 1, 2, 3], channel => _classic.Decode(channel, Classic(sequence, sequence % 4096)));
    }

    /// <summary>The count that filled each packet of a channel, or null where it was lost.</summary>
    private IEnumerable<int?> Packets(int channel) => _signal.Channel(channel).Chunk(12)
        .Select(packet => float.IsNaN(packet[0]) ? default(int?) : (int)(packet[0] / ClassicMicrovolts(2049)) + 2048);
}
