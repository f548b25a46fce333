using System.Buffers.Binary;

namespace Edge.Dsp.Signals.Muse;

/// <summary>One little-endian packet of a Muse S Athena: a header, then a block for each reading.</summary>
internal ref struct AthenaPacket
{
    public const byte FourChannelEeg = 0x11;
    public const byte EightChannelEeg = 0x12;

    private const int HeaderBytes = 9;
    private const int BlockHeaderBytes = 5;

    private ReadOnlySpan<byte> _blocks;

    public ushort Counter { get; private init; }

    public long ClockMilliseconds { get; private init; }

    /// <summary>The tag at which <see cref="TryReadBlock"/> stopped, or null if it reached the end.</summary>
    public readonly byte? UnreadTag => _blocks.Length < BlockHeaderBytes ? null : _blocks[0];

    /// <summary>Takes the next packet from <paramref name="notification"/>, which may hold several.</summary>
    public static bool TryRead(ref ReadOnlySpan<byte> notification, out AthenaPacket packet)
    {
        packet = default;
        if (notification is not [>= HeaderBytes and var length, ..] || length > notification.Length)
            return false;
        packet = new AthenaPacket
        {
            Counter = BinaryPrimitives.ReadUInt16LittleEndian(notification[1..]),
            ClockMilliseconds = (long)(BinaryPrimitives.ReadUInt64LittleEndian(notification[1..]) >> 16),
            _blocks = notification[HeaderBytes..length],
        };
        notification = notification[length..];
        return true;
    }

    /// <summary>The 14-bit converter count at <paramref name="index"/> of an EEG block.</summary>
    public static int EegCount(ReadOnlySpan<byte> data, int index)
    {
        // Four counts fill seven bytes.
        Span<byte> four = stackalloc byte[sizeof(ulong)];
        data.Slice(index / 4 * 7, 7).CopyTo(four);
        return (int)(BinaryPrimitives.ReadUInt64LittleEndian(four) >> (index % 4 * 14)) & 0x3FFF;
    }

    /// <summary>False at the end, and at an unknown tag, since blocks do not state their length.</summary>
    public bool TryReadBlock(out byte tag, out byte index, out ReadOnlySpan<byte> data)
    {
        int length = _blocks.Length < BlockHeaderBytes ? -1 : _blocks[0] switch
        {
            FourChannelEeg or EightChannelEeg => 28,
            0x34 => 30,
            0x35 or 0x36 => 40,
            0x47 => 36,
            0x53 => 24,
            // The battery, before and after a firmware change.
            0x98 or 0x88 => 20,
            _ => -1,
        };
        if (length < 0 || BlockHeaderBytes + length > _blocks.Length)
        {
            (tag, index) = (0, 0);
            data = default;
            return false;
        }
        (tag, index) = (_blocks[0], _blocks[1]);
        data = _blocks.Slice(BlockHeaderBytes, length);
        _blocks = _blocks[(BlockHeaderBytes + length)..];
        return true;
    }
}
