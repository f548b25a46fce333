using System.Buffers.Binary;

namespace Edge.Device.Flight.Mavlink;

internal enum MavlinkMessage
{
    Heartbeat = 0,
    Attitude = 30,
    GlobalPositionInt = 33,
    MissionCurrent = 42,
    NavControllerOutput = 62,
    VfrHud = 74,
    ExtendedSysState = 245,
}

internal enum FrameCheck
{
    /// <summary>No start byte, an unknown incompatibility flag, or fewer bytes than the header promises.</summary>
    NotAFrame,
    BadCrc,

    /// <summary>The CRC of a message cannot be checked without knowing its definition.</summary>
    Unchecked,
    Good,
}

/// <summary>A MAVLink 1 or 2 frame at the start of some bytes. A signature is stepped over, not verified.</summary>
internal readonly ref struct MavlinkFrame
{
    public const int MaxLength = 10 + byte.MaxValue + CrcLength + SignatureLength;
    private const byte Version1 = 0xFE, Version2 = 0xFD, SignedFlag = 0x01;
    private const int CrcLength = 2, SignatureLength = 13;

    public MavlinkFrame(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty || !IsStart(bytes[0]))
            return;
        bool second = bytes[0] == Version2;
        int header = second ? 10 : 6;
        if (bytes.Length < header || (second && bytes[2] > SignedFlag))
            return;
        int end = header + bytes[1];
        Length = end + CrcLength + (second && bytes[2] == SignedFlag ? SignatureLength : 0);
        if (bytes.Length < Length)
            return;

        System = bytes[second ? 5 : 3];
        Component = bytes[second ? 6 : 4];
        Message = (MavlinkMessage)(second ? bytes[7] | bytes[8] << 8 | bytes[9] << 16 : bytes[5]);
        Payload = bytes[header..end];
        Check = CrcExtra(Message) is not { } extra ? FrameCheck.Unchecked
            : Crc([extra], Crc(bytes[1..end])) == BinaryPrimitives.ReadUInt16LittleEndian(bytes[end..]) ? FrameCheck.Good
            : FrameCheck.BadCrc;
    }

    public FrameCheck Check { get; }

    public int Length { get; }

    public byte System { get; }

    public byte Component { get; }

    public MavlinkMessage Message { get; }

    /// <summary>As sent: version 2 drops trailing zeros.</summary>
    public ReadOnlySpan<byte> Payload { get; }

    public static bool IsStart(byte value) => value is Version1 or Version2;

    /// <summary>CRC-16/MCRF4XX.</summary>
    public static ushort Crc(ReadOnlySpan<byte> bytes, ushort crc = 0xFFFF)
    {
        foreach (byte value in bytes)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
                crc = (ushort)(crc >> 1 ^ (crc & 1) * 0x8408);
        }
        return crc;
    }

    private static byte? CrcExtra(MavlinkMessage message) => message switch
    {
        MavlinkMessage.Heartbeat => 50,
        MavlinkMessage.Attitude => 39,
        MavlinkMessage.GlobalPositionInt => 104,
        MavlinkMessage.MissionCurrent => 28,
        MavlinkMessage.NavControllerOutput => 183,
        MavlinkMessage.VfrHud => 20,
        MavlinkMessage.ExtendedSysState => 130,
        _ => null,
    };
}
