using static System.Buffers.Binary.BinaryPrimitives;

namespace Edge.Device.Flight.Mavlink;

/// <summary>Follows one aircraft for good: the given system, or else the first whose flight controller sends a heartbeat.</summary>
internal sealed class MavlinkDecoder(int? systemId) : FlightDecoder
{
    private const int LongestPayloadRead = 28;
    private const ushort UnknownHeading = ushort.MaxValue;

    private byte component;
    private bool heardAnother, heardPosition, heardHud, hasFix;
    private bool homeIsOffSeaLevel;
    private double landedStateSeconds = double.NegativeInfinity;

    /// <summary>The system being followed, once its heartbeat has been heard.</summary>
    public byte? System { get; private set; }

    public Heartbeat Heartbeat { get; private set; }

    public override string Silence => (System, heardAnother, Received + Corrupt + Ignored) switch
    {
        (_, true, _) => "The aircraft being followed sends no flight values, though another was heard. Check the system id.",
        (null, _, 0) => "No MAVLink is arriving. Turn on forwarding in the ground station and point it at this box.",
        (null, _, _) => "Datagrams arrive, but no aircraft's MAVLink heartbeat. Connect the ground station to the aircraft.",
        _ => "The aircraft sends no flight values. Check its radio link, and the telemetry rates in the ground station.",
    };

    public override void Decode(ReadOnlySpan<byte> message)
    {
        // After damage any byte might look like a start, so only a frame whose CRC holds is believed.
        bool searching = false;
        while (!message.IsEmpty)
        {
            var frame = new MavlinkFrame(message);
            bool fits = frame.Check != FrameCheck.NotAFrame
                && (frame.Length == message.Length || MavlinkFrame.IsStart(message[frame.Length]));
            if (frame.Check == FrameCheck.Good || (frame.Check == FrameCheck.Unchecked && fits && !searching))
            {
                Accept(frame);
                searching = false;
                message = message[frame.Length..];
                continue;
            }
            if (!searching || (frame.Check == FrameCheck.BadCrc && fits))
                Corrupt++;
            searching = true;
            message = message[1..];
        }
    }

    /// <summary>Takes a sound frame. True when it brought new measurements of the aircraft.</summary>
    public bool Accept(MavlinkFrame frame)
    {
        Span<byte> payload = stackalloc byte[LongestPayloadRead];
        frame.Payload[..Math.Min(frame.Payload.Length, payload.Length)].CopyTo(payload);

        if (frame.Message == MavlinkMessage.Heartbeat && Heartbeat.Read(payload).IsAircraft)
        {
            if (System is null && frame.System == (systemId ?? frame.System))
                (System, component) = (frame.System, frame.Component);
            heardAnother |= frame.System != System;
        }
        if (frame.System != System || frame.Component != component)
        {
            Ignored++;
            return false;
        }

        Received++;
        switch (frame.Message)
        {
            case MavlinkMessage.Heartbeat:
                ReadHeartbeat(payload);
                return false;
            case MavlinkMessage.ExtendedSysState:
                ReadLandedState(payload[1]);
                return false;
            case MavlinkMessage.Attitude:
                ReadAttitude(payload);
                return true;
            case MavlinkMessage.GlobalPositionInt:
                ReadPosition(payload);
                return true;
            case MavlinkMessage.VfrHud:
                ReadHud(payload);
                return true;
            default:
                return false;
        }
    }

    private void ReadHeartbeat(ReadOnlySpan<byte> payload)
    {
        Heartbeat = Heartbeat.Read(payload);
        State.SetFlag(FlightValue.Autopilot, Heartbeat.Autopilot);
        if (!Heartbeat.IsArmed || State.NowSeconds - landedStateSeconds > FlightState.ModeStaleAfterSeconds)
            State.SetFlag(FlightValue.OnGround, Heartbeat.OnGround);
    }

    // MAV_LANDED_STATE: 0 undefined, 1 on the ground, then in the air, taking off and landing.
    private void ReadLandedState(byte landedState)
    {
        if (landedState == 0)
            return;
        landedStateSeconds = State.NowSeconds;
        State.SetFlag(FlightValue.OnGround, landedState == 1 || !Heartbeat.IsArmed);
    }

    private void ReadAttitude(ReadOnlySpan<byte> payload)
    {
        State.Set(FlightValue.Roll, double.RadiansToDegrees(ReadSingleLittleEndian(payload[4..])));
        State.Set(FlightValue.Pitch, double.RadiansToDegrees(ReadSingleLittleEndian(payload[8..])));
        State.Set(FlightValue.Heading, double.RadiansToDegrees(ReadSingleLittleEndian(payload[12..])));
    }

    private void ReadPosition(ReadOnlySpan<byte> payload)
    {
        int latitude = ReadInt32LittleEndian(payload[4..]), longitude = ReadInt32LittleEndian(payload[8..]);
        double speed = double.Hypot(ReadInt16LittleEndian(payload[20..]), ReadInt16LittleEndian(payload[22..])) / 100;
        heardPosition = true;
        // Before a fix the position is 0, 0, the altitude is not above the sea, and the speed is a guess.
        hasFix = latitude != 0 || longitude != 0;
        State.Set(FlightValue.Latitude, hasFix ? latitude / 1e7 : null);
        State.Set(FlightValue.Longitude, hasFix ? longitude / 1e7 : null);
        SetAltitudes(altitudeMm: ReadInt32LittleEndian(payload[12..]), heightMm: ReadInt32LittleEndian(payload[16..]));
        State.Set(FlightValue.GroundSpeed, hasFix ? speed : null);
        if (!heardHud)
            State.Set(FlightValue.Climb, -ReadInt16LittleEndian(payload[24..]) / 100.0);
        if (ReadUInt16LittleEndian(payload[26..]) is var heading and not UnknownHeading)
            State.Set(FlightValue.Heading, heading / 100.0);
    }

    // Until it has set its home, ArduPilot puts the barometer's height in both fields, even with a fix. Equal fields are
    // believed only of an armed aircraft that has never shown another home, as a simulator at sea level is.
    private void SetAltitudes(int altitudeMm, int heightMm)
    {
        bool differ = altitudeMm != heightMm;
        homeIsOffSeaLevel |= hasFix && differ;
        bool isAboveSea = hasFix && (differ || (Heartbeat.IsArmed && !homeIsOffSeaLevel));
        State.Set(FlightValue.Altitude, isAboveSea ? altitudeMm / 1e3 : null);
        State.Set(FlightValue.Height, heightMm / 1e3);
    }

    private void ReadHud(ReadOnlySpan<byte> payload)
    {
        heardHud = true;
        // A rotorcraft's airspeed is a copy of its ground speed or noise, and an aircraft with no sensor may send 0.
        float airspeed = ReadSingleLittleEndian(payload);
        State.Set(FlightValue.Airspeed, Heartbeat.IsRotorcraft || airspeed == 0 ? null : airspeed);
        State.Set(FlightValue.Climb, ReadSingleLittleEndian(payload[12..]));
        if (!heardPosition || hasFix)
            State.Set(FlightValue.GroundSpeed, ReadSingleLittleEndian(payload[4..]));

        // Older ArduPilot gives the height above home here, so the two altitudes must never alternate.
        if (heardPosition)
            return;
        State.Set(FlightValue.Altitude, ReadSingleLittleEndian(payload[8..]));
        State.Set(FlightValue.Heading, ReadInt16LittleEndian(payload[16..]));
    }
}
