using Edge.Device.Bluetooth;
using Edge.Device.Headsets.Muse;
using Edge.Device.Headsets.Supervision;
using Edge.Device.Headsets.ThinkGear;

namespace Edge.Device.Headsets;

/// <summary>Starts reading a headset of each make. These return at once, and connect in the background until disposed.</summary>
public static class LiveHeadsets
{
    public static HeadsetSupervisor Muse(BluetoothTarget target, TimeProvider time) => new(new MuseDriver(target, time), time);

    public static HeadsetSupervisor ThinkGear(BluetoothTarget target, TimeProvider time) => new(new ThinkGearRfcommDriver(target, time), time);

    public static HeadsetSupervisor ThinkGear(string serialDevice, TimeProvider time) => new(new ThinkGearSerialDriver(serialDevice), time);
}
