using Edge.Device.Bluetooth;
using Edge.Device.Headsets.Cortex;
using Edge.Device.Headsets.Muse;
using Edge.Device.Headsets.Supervision;
using Edge.Device.Headsets.ThinkGear;

namespace Edge.Device.Headsets;

/// <summary>Starts reading a headset of each make. These return at once, and connect in the background until disposed.</summary>
public static class LiveHeadsets
{
    public static HeadsetSupervisor Muse(BluetoothTarget target, TimeProvider time) => new(new MuseDriver(target, time), time);

    public static HeadsetSupervisor ThinkGear(BluetoothTarget target, TimeProvider time) =>
        new(new ThinkGearRfcommDriver(target, time), time);

    public static HeadsetSupervisor ThinkGear(string serialDevice, TimeProvider time) => new(new ThinkGearSerialDriver(serialDevice), time);

    public static HeadsetSupervisor Cortex(CortexOptions options, TimeProvider time) => new(new CortexDriver(options, time), time);

    /// <summary>Never connects, and gives <paramref name="reason"/> as its fault.</summary>
    public static HeadsetSupervisor None(string reason, TimeProvider time) => new(new NoDriver(reason), time);

    private sealed class NoDriver(string reason) : IHeadsetDriver
    {
        public Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation) => throw new HeadsetException(reason);
    }
}
