using System.Buffers.Binary;
using System.Numerics;

namespace Edge.Dsp.Signals.Muse;

/// <summary>One big-endian notification of a Muse 2016, 2 or S. Its characteristic says which reading applies.</summary>
internal readonly ref struct ClassicPacket(ReadOnlySpan<byte> bytes)
{
    public const int EegSamples = 12;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public bool IsWhole => _bytes.Length == 20;

    public ushort Sequence => BinaryPrimitives.ReadUInt16BigEndian(_bytes);

    public float BatteryPercent => BinaryPrimitives.ReadUInt16BigEndian(_bytes[2..]) / 512f;

    public float Microvolts(int sample)
    {
        int pair = BinaryPrimitives.ReadUInt16BigEndian(_bytes[(2 + sample * 3 / 2)..]);
        return ((sample % 2 == 0 ? pair >> 4 : pair & 0xFFF) - 2048) * (2000f / 4096);
    }

    public Vector3 AccelerationG(int sample) => Axes(sample) / 16384;

    public Vector3 RotationDegreesPerSecond(int sample) => Axes(sample) * 0.0074768f;

    private Vector3 Axes(int sample) => new(Int16(1 + 3 * sample), Int16(2 + 3 * sample), Int16(3 + 3 * sample));

    private short Int16(int index) => BinaryPrimitives.ReadInt16BigEndian(_bytes[(2 * index)..]);
}
