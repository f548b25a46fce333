using System.Buffers.Binary;
using System.Text.Json;
using Edge.Dsp.Signals;
using Edge.Dsp.Signals.ThinkGear;

namespace Edge.Dsp.Tests.Signals.ThinkGear;

public class ThinkGearDecoderTests
{
    private static readonly byte[] Summary = Packet([0x02, 0, 0x83, 24, .. new byte[24], 0x04, 50, 0x05, 50]);

    [SkippableFact]
    public void Every_vector_is_reproduced_row_by_row()
    {
        using var vectors = JsonDocument.Parse(File.ReadAllText(Needs.Shared("protocols/vectors/thinkgear.json")));
        Assert.All(vectors.RootElement.GetProperty("cases").EnumerateArray(), vector =>
        {
            var framer = new ThinkGearFramer();
            ReadOnlySpan<byte> bytes = Convert.FromHexString(vector.GetProperty("hex").GetString()!);
            List<int> raw = [], summaries = [];
            while (framer.TryRead(ref bytes, out var payload))
            {
                while (ThinkGearRows.TryRead(ref payload, out byte code, out var value))
                {
                    if (code == ThinkGearRows.RawSample)
                        raw.Add(BinaryPrimitives.ReadInt16BigEndian(value));
                    else if (code == ThinkGearRows.BandPowers)
                        summaries.AddRange(value.ToArray().Chunk(3).Select(b => b[0] << 16 | b[1] << 8 | b[2]));
                    else
                        summaries.AddRange(code == ThinkGearRows.PoorSignal ? [raw.Count, value[0]] : [value[0]]);
                }
            }
            string[] fields = ["after_raw_samples", "poor_signal", "bands", "attention", "meditation"];
            Assert.Equal(Numbers(vector, "raw"), raw);
            Assert.Equal(vector.GetProperty("summaries").EnumerateArray().SelectMany(s => fields.SelectMany(f => Numbers(s, f))),
                summaries);
            Assert.Equal(vector.GetProperty("bad_checksums").GetInt32(), framer.BadChecksums);
        });
    }

    [SkippableFact]
    public void The_whole_dump_decodes_the_same_however_it_is_split()
    {
        byte[] dump = File.ReadAllBytes(Needs.Shared("data/formats/thinkgear-bytes/thinkgear_test.bin"));
        var whole = Decode([dump]);
        double mean = whole.Microvolts.Average();
        Assert.Equal(32_721, whole.SampleCount);
        Assert.Equal(37.539, Math.Sqrt(whole.Microvolts.Average(v => (v - mean) * (v - mean))), 0.01);
        foreach (int size in (int[])[1, 2, 3, 7, 8, 173, 1023, 1025])
            Assert.Equal(whole.Microvolts, Decode(dump.Chunk(size)).Microvolts);
    }

    [Fact]
    public void Damaged_streams_decode_the_same_however_they_are_split()
    {
        var random = new Random(1);
        byte[] telling = [0xAA, 0xAA, 0x55, 0x80, 0x83, 0x02, 0, 4, 169, 170];
        byte[] Noise() => [.. Enumerable.Range(0, random.Next(12))
            .Select(_ => random.Next(3) == 0 ? (byte)random.Next() : random.GetItems(telling, 1)[0])];
        for (int round = 0; round < 500; round++)
        {
            byte[] bytes = [.. Enumerable.Range(0, 100)
                .SelectMany(i => random.GetItems([Noise(), Packet(Noise()), Raw(i), Summary], 1)[0])];
            CapturedSignal whole = Decode([bytes]), split = Decode(bytes.Chunk(random.Next(1, 40)));
            Assert.Equal(whole.Microvolts, split.Microvolts);
            Assert.Equal(whole.Gaps, split.Gaps);
        }
    }

    [Fact]
    public void A_packet_cut_short_does_not_take_its_neighbours_with_it() =>
        Assert.Equal(10, Decode([Summary[..5], .. Samples(10)]).SampleCount);

    [Fact]
    public void Extended_and_unknown_rows_are_passed_over() =>
        Assert.Equal([0.2197f],
            Decode([Packet([0x55, 0x80, 2, 9, 9, 0x90, 1, 9, 0x16, 9, 0x80, 2, 0, 1])]).Microvolts.Select(v => MathF.Round(v, 4)));

    [Fact]
    public void No_skin_contact_is_a_contact_of_zero() =>
        Assert.Equal([[1f], [0f], [0f]], Decode([Packet([0x02, 0]), Packet([0x02, 200]), Packet([0x02, 255])]).Contacts);

    [Theory]
    [InlineData(512, 0)]
    [InlineData(500, 12)]
    [InlineData(513, 0)]
    [InlineData(1020, 4)]
    public void Samples_missing_between_summaries_cost_no_time(int received, int lost) =>
        Assert.Equal(lost, Decode([.. Samples(7), Summary, .. Samples(received), Summary]).Microvolts.Count(float.IsNaN));

    [Fact]
    public void A_long_loss_is_a_gap() => Assert.Equal([(128, 0.75)], Decode([Summary, .. Samples(128), Summary]).Gaps);

    [Fact]
    public void Decoding_allocates_nothing()
    {
        byte[] bytes = [.. Samples(500).SelectMany(b => b), .. Summary];
        var (decoder, sink) = (new ThinkGearDecoder(), new Discard());
        decoder.Decode([.. bytes, .. bytes], sink);
        long before = GC.GetAllocatedBytesForCurrentThread();
        decoder.Decode(bytes, sink);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static IEnumerable<int> Numbers(JsonElement owner, string name) =>
        !owner.TryGetProperty(name, out var value) ? []
        : value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().Select(v => v.GetInt32()) : [value.GetInt32()];

    private static byte[] Packet(byte[] payload) => [0xAA, 0xAA, (byte)payload.Length, .. payload, (byte)~payload.Sum(b => b)];

    private static byte[] Raw(int count) => Packet([0x80, 2, (byte)(count >> 8), (byte)count]);

    private static IEnumerable<byte[]> Samples(int count) => Enumerable.Range(0, count).Select(Raw);

    private static CapturedSignal Decode(IEnumerable<byte[]> reads)
    {
        var (decoder, signal) = (new ThinkGearDecoder(), new CapturedSignal());
        signal.Open(ThinkGearDecoder.Layout);
        foreach (byte[] read in reads)
            decoder.Decode(read, signal);
        return signal;
    }

    private sealed class Discard : ISignalSink
    {
        public void Open(SignalLayout layout) { }

        public void Samples(ReadOnlySpan<float> microvolts) { }

        public void Gap(double seconds) { }

        public void Contact(ReadOnlySpan<float> quality) { }
    }
}
