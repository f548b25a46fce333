using Edge.Device.Bluetooth;

namespace Edge.Device.Headsets.ThinkGear;

/// <summary>A paired MindSet or MindWave Mobile, over Bluetooth's serial port profile.</summary>
internal sealed class ThinkGearRfcommDriver(BluetoothTarget target, TimeProvider time) : IHeadsetDriver
{
    public async Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation)
    {
        using var bluez = await BlueZ.ConnectAsync(target.Radio, time, cancellation);
        await using var link = await RfcommLink.ConnectAsync(bluez, target.Address);
        await ThinkGearStream.ReadAsync(link.ReadAsync, link.Device.ToString(), listener, cancellation);
    }
}
