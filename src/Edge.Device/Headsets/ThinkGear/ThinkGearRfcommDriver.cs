using Edge.Device.Bluetooth;

namespace Edge.Device.Headsets.ThinkGear;

/// <summary>A paired MindSet or MindWave Mobile, over Bluetooth's serial port profile.</summary>
internal sealed class ThinkGearRfcommDriver(BluetoothTarget target, TimeProvider time) : IHeadsetDriver
{
    public Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation) =>
        BluetoothSession.RunAsync(target.Radio, time, bluez => StreamAsync(bluez, listener, cancellation), cancellation);

    private async Task StreamAsync(BlueZ bluez, IHeadsetListener listener, CancellationToken cancellation)
    {
        await using var link = await RfcommLink.ConnectAsync(bluez, target.Address);
        await ThinkGearStream.ReadAsync(link.ReadAsync, link.Device.ToString(), listener, cancellation);
    }
}
