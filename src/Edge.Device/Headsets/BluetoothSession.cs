using Edge.Device.Bluetooth;

namespace Edge.Device.Headsets;

/// <summary>Runs work against BlueZ, and reports what goes wrong there as a <see cref="HeadsetException"/>.</summary>
internal static class BluetoothSession
{
    public static async Task<T> RunAsync<T>(BluetoothRadio radio, TimeProvider time, Func<BlueZ, Task<T>> work, CancellationToken cancellation)
    {
        try
        {
            using BlueZ bluez = await BlueZ.ConnectAsync(radio, time, cancellation);
            return await work(bluez);
        }
        catch (BluetoothException failure)
        {
            throw new HeadsetException(failure.Message, failure.InnerException);
        }
    }

    public static Task RunAsync(BluetoothRadio radio, TimeProvider time, Func<BlueZ, Task> work, CancellationToken cancellation) =>
        RunAsync(radio, time, async bluez =>
        {
            await work(bluez);
            return true;
        }, cancellation);
}
