using System.Buffers.Binary;

namespace Edge.Device.Flight.Mavlink;

/// <summary>A HEARTBEAT, and what each firmware means by it.</summary>
internal readonly record struct Heartbeat(uint CustomMode, byte Type, byte Firmware, byte BaseMode, byte Status)
{
    private const byte ArduPilot = 3, NoFlightController = 8, Px4 = 12;
    private const byte Armed = 0x80, ManualInput = 0x40, GuidedOrAuto = 0x0C;
    private const byte Standby = 3, Active = 4;

    /// <summary>Antenna trackers (5), ground stations (6), rovers, boats and submarines (10 to 12) can name a firmware too.</summary>
    public bool IsAircraft => Firmware != NoFlightController && Type is not (5 or 6 or 10 or 11 or 12 or 18 or 26 or 27 or 30);

    /// <summary>MAV_TYPE: helicopters, and multirotors of every arm count.</summary>
    public bool IsRotorcraft => Type is 2 or 3 or 4 or 13 or 14 or 15 or 29 or 35 or 43;

    public bool IsArmed => (BaseMode & Armed) != 0;

    public string FirmwareName => Firmware switch { ArduPilot => "ArduPilot", Px4 => "PX4", _ => "other" };

    /// <summary>ArduPilot is "active" only in the air, though a failsafe hides that. Others are active whenever armed.</summary>
    public bool? OnGround => !IsArmed ? true : Firmware == ArduPilot && Status is Standby or Active ? Status == Standby : null;

    public bool? Autopilot => Firmware switch
    {
        ArduPilot when IsRotorcraft => CopterNavigates,
        ArduPilot when IsPlane => PlaneNavigates,
        Px4 => Px4Navigates,
        _ => null,
    } ?? FlagsSayNavigates;

    private bool IsPlane => Type is 1 or (>= 19 and <= 25);

    // Mode::Number in ArduCopter/mode.h.
    private bool? CopterNavigates => CustomMode switch
    {
        // Stabilize, Acro, AltHold, Loiter, Drift, Sport, PosHold, FlowHold.
        0 or 1 or 2 or 5 or 11 or 13 or 16 or 22 => false,
        // Auto, Guided, RTL, Circle, Land, Flip, AutoTune; Brake to SmartRTL; Follow to Turtle.
        3 or 4 or 6 or 7 or 9 or 14 or 15 or (>= 17 and <= 21) or (>= 23 and <= 28) => true,
        _ => null,
    };

    // Mode::Number in ArduPlane/mode.h.
    private bool? PlaneNavigates => CustomMode switch
    {
        // Manual; Stabilize, Training, Acro, FBWA, FBWB, Cruise, Autotune; QStabilize, QHover, QLoiter, QAcro.
        0 or (>= 2 and <= 8) or 17 or 18 or 19 or 23 => false,
        // Circle; Auto, RTL, Loiter, Takeoff, AvoidADSB, Guided; QLand, QRTL, QAutotune, Thermal, Loiter to QLand, Autoland.
        1 or (>= 10 and <= 15) or 20 or 21 or 22 or 24 or 25 or 26 => true,
        _ => null,
    };

    // The main mode and sub-mode of px4_custom_mode.h.
    private bool? Px4Navigates => ((byte)(CustomMode >> 16), (byte)(CustomMode >> 24)) switch
    {
        // Auto, Offboard, Termination; and Orbit, which is filed under Position.
        (4 or 6 or 10, _) or (3, 1) => true,
        // Manual, Altitude, Position, Acro, Stabilized, Rattitude, Altitude Cruise.
        (1 or 2 or 3 or 5 or 7 or 8 or 11, _) => false,
        _ => null,
    };

    // Only a last resort: both firmwares also raise these flags while a pilot flies with position hold.
    private bool? FlagsSayNavigates => (BaseMode & GuidedOrAuto) != 0 ? true : (BaseMode & ManualInput) != 0 ? false : null;

    public static Heartbeat Read(ReadOnlySpan<byte> payload) =>
        new(BinaryPrimitives.ReadUInt32LittleEndian(payload), payload[4], payload[5], payload[6], payload[7]);
}
