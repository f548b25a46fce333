using System.Buffers.Binary;

namespace Edge.TestKit;

/// <summary>Speaks as a flight controller, by default an ArduPilot aeroplane's. Shares no code with the decoder.</summary>
public sealed class MavlinkEncoder(byte system = 1, int version = 2, byte component = 1)
{
    private byte sequence;

    /// <summary>One datagram that says everything. It takes the values of a <c>FlightSample</c> as they are.</summary>
    public byte[] Flight(
        double? altitudeMetres, double? speedMetresPerSecond, double? headingDegrees = 0, bool? onGround = false, bool? autopilot = false,
        double? latitudeDegrees = 34.5, double? longitudeDegrees = 128.5, double? climbMetresPerSecond = 0,
        double? rollDegrees = 0, double? pitchDegrees = 0)
    {
        const uint FlyByWire = 5, Auto = 10;
        double altitude = altitudeMetres ?? 0, speed = speedMetresPerSecond ?? 0, heading = headingDegrees ?? 0;
        double climb = climbMetresPerSecond ?? 0;
        return
        [
            .. Heartbeat(autopilot == true ? Auto : FlyByWire, status: (byte)(onGround == true ? 3 : 4)),
            .. Attitude(rollDegrees ?? 0, pitchDegrees ?? 0, heading),
            .. Position(latitudeDegrees ?? 0, longitudeDegrees ?? 0, altitude, speed, heading, climb),
            .. Hud(speed, speed, altitude, climb, heading),
        ];
    }

    public byte[] Heartbeat(uint customMode = 0, byte type = 1, byte firmware = 3, byte baseMode = 0xC1, byte status = 4) =>
        Frame(0, 50, [.. Whole(customMode, 4), type, firmware, baseMode, status, 3]);

    public byte[] Attitude(double rollDegrees, double pitchDegrees, double headingDegrees) => Frame(30, 39,
    [
        .. Whole(0, 4),
        .. Singles([.. new[] { rollDegrees, pitchDegrees, Math.IEEERemainder(headingDegrees, 360) }.Select(double.DegreesToRadians)]),
        .. Singles([0, 0, 0]),
    ]);

    public byte[] Position(double latitude, double longitude, double altitude, double speed = 0, double heading = 0, double climb = 0) =>
        Frame(33, 104,
        [
            .. Whole(0, 4), .. Whole(latitude * 1e7, 4), .. Whole(longitude * 1e7, 4), .. Whole(altitude * 1e3, 4), .. Whole(0, 4),
            .. Whole(speed * 100 * double.CosPi(heading / 180), 2), .. Whole(speed * 100 * double.SinPi(heading / 180), 2),
            .. Whole(-climb * 100, 2), .. Whole(heading * 100, 2),
        ]);

    public byte[] Hud(double airspeed, double groundSpeed, double altitude, double climb = 0, double heading = 0) =>
        Frame(74, 20, [.. Singles([airspeed, groundSpeed, altitude, climb]), .. Whole(heading, 2), .. Whole(0, 2)]);

    public byte[] LandedState(byte state) => Frame(245, 130, [0, state]);

    public byte[] Frame(int message, byte crcExtra, byte[] payload)
    {
        if (version == 2)
            payload = payload[..Math.Max(1, payload.AsSpan().LastIndexOfAnyExcept((byte)0) + 1)];
        byte[] header = version == 2
            ? [0xFD, (byte)payload.Length, 0, 0, sequence++, system, component, .. Whole(message, 3)]
            : [0xFE, (byte)payload.Length, sequence++, system, component, (byte)message];
        int crc = 0xFFFF;
        foreach (byte value in header.Skip(1).Concat(payload).Append(crcExtra))
        {
            int mixed = (value ^ crc) & 0xFF;
            mixed = (mixed ^ mixed << 4) & 0xFF;
            crc = crc >> 8 ^ mixed << 8 ^ mixed << 3 ^ mixed >> 4;
        }
        return [.. header, .. payload, .. Whole(crc, 2)];
    }

    /// <summary>Unsigned frames as the records of a .tlog, all stamped <paramref name="seconds"/> after a fixed moment.</summary>
    public static byte[] Records(double seconds, byte[] frames)
    {
        var records = new List<byte>();
        byte[] stamp = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(stamp, (long)Math.Round((1.7e9 + seconds) * 1e6));
        for (int start = 0, length; start < frames.Length; start += length)
        {
            length = frames[start + 1] + (frames[start] == 0xFD ? 12 : 8);
            records.AddRange([.. stamp, .. frames.AsSpan(start, length)]);
        }
        return [.. records];
    }

    private static IEnumerable<byte> Whole(double value, int bytes) =>
        Enumerable.Range(0, bytes).Select(index => (byte)((long)Math.Round(value) >> 8 * index));

    private static IEnumerable<byte> Singles(double[] values) =>
        values.SelectMany(value => Whole(BitConverter.SingleToInt32Bits((float)value), 4));
}
