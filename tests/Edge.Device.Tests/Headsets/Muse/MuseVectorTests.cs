using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Edge.Device.Headsets.Muse;
using Edge.Dsp.Signals.Muse;

namespace Edge.Device.Tests.Headsets.Muse;

public class MuseVectorTests
{
    [SkippableFact]
    public void Classic_EEG_decodes_exactly() => Assert.All(Vectors("classic")["eeg"]!.AsArray(), vector =>
    {
        var signal = new CapturedSignal();
        signal.Open(MuseSignal.Layout);
        var decoder = new ClassicDecoder(signal);
        for (int channel = 0; channel < 4; channel++)
            decoder.Decode(channel, Bytes(vector!));
        Assert.Equal((int)vector!["sequence"]!, new ClassicPacket(Bytes(vector)).Sequence);
        Assert.Equal(vector["microvolts"]!.AsArray().Select(v => (float)v!), signal.Channel(2));
    });

    [SkippableFact]
    public void Classic_battery_and_motion_decode()
    {
        var vectors = Vectors("classic");
        Assert.Equal((float)vectors["telemetry"]!["decoded"]!["batteryLevel"]!,
            new ClassicPacket(Bytes(vectors["telemetry"]!)).BatteryPercent);
        for (int i = 0; i < 3; i++)
        {
            AssertAxes(vectors["accelerometer"]!, i, new ClassicPacket(Bytes(vectors["accelerometer"]!)).AccelerationG(i));
            AssertAxes(vectors["gyroscope"]!, i, new ClassicPacket(Bytes(vectors["gyroscope"]!)).RotationDegreesPerSecond(i));
        }
    }

    [SkippableFact]
    public void Commands_are_framed() => Assert.All(Vectors("classic")["commands"]!["hex"]!.AsObject(),
        command => Assert.Equal((string)command.Value!, Convert.ToHexStringLower(MuseProtocol.Command(command.Key))));

    [SkippableFact]
    public void Athena_packets_split_into_their_blocks() => Assert.All(AthenaSets().SelectMany(set => set), vector =>
    {
        ReadOnlySpan<byte> bytes = Bytes(vector);
        Assert.True(AthenaPacket.TryRead(ref bytes, out var packet));
        Assert.Equal(((int)vector["packet_counter"]!, (long)vector["clock_ms"]!), (packet.Counter, packet.ClockMilliseconds));
        foreach (var block in vector["blocks"]!.AsArray())
        {
            Assert.True(packet.TryReadBlock(out byte tag, out byte index, out var data));
            Assert.Equal(((string)block!["tag"]!, (int)block["index"]!), ($"0x{tag:x2}", index));
            foreach (var (i, count) in Rows(block["eeg_counts"]).SelectMany(row => row).Index())
                Assert.Equal(count, AthenaPacket.EegCount(data, i));
            foreach (var (i, count) in Rows(block["imu_counts"]).SelectMany(row => row).Index())
                Assert.Equal(count, MemoryMarshal.Cast<byte, short>(data)[i]);
            if (block["battery_raw"] is { } battery)
                Assert.Equal((int)battery, BinaryPrimitives.ReadUInt16LittleEndian(data));
        }
        Assert.False(packet.TryReadBlock(out _, out _, out _));
    });

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void Athena_gives_the_scalp_channels_however_many_packets_share_a_notification(int together) => Assert.All(AthenaSets(), set =>
    {
        var signal = new CapturedSignal();
        var decoder = new AthenaDecoder(signal);
        foreach (var packets in set.Chunk(together))
            decoder.Decode([.. packets.SelectMany(Bytes)]);
        var counts = set.SelectMany(packet => packet["blocks"]!.AsArray()).SelectMany(block => Rows(block!["eeg_counts"]));
        Assert.Equal(counts.SelectMany(row => row.Take(4)).Select(n => (n - 8192) * 1450f / 16383), signal.Microvolts,
            (a, b) => Math.Abs(a - b) < 1e-3);
    });

    private static JsonNode Vectors(string name) => JsonNode.Parse(File.ReadAllText(Needs.Shared($"protocols/vectors/muse-{name}.json")))!;

    private static JsonNode[][] AthenaSets() =>
        [.. Vectors("athena")["sets"]!.AsArray().Select(set => set!["notifications"]!.AsArray().OfType<JsonNode>().ToArray())];

    private static byte[] Bytes(JsonNode vector) => Convert.FromHexString((string)vector["hex"]!);

    private static IEnumerable<IEnumerable<int>> Rows(JsonNode? rows) =>
        rows?.AsArray().Select(row => row!.AsArray().Select(n => (int)n!)) ?? [];

    private static void AssertAxes(JsonNode vector, int sample, Vector3 actual)
    {
        var expected = vector["decoded"]!["samples"]![sample]!;
        Assert.InRange(Vector3.Distance(new((float)expected["x"]!, (float)expected["y"]!, (float)expected["z"]!), actual), 0, 1e-5);
    }
}
