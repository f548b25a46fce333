using Tmds.DBus.Protocol;

namespace Edge.Device.Bluetooth;

/// <summary>Scanning. BlueZ also lists devices that it only remembers, so one counts as present once it has been heard.</summary>
internal static class Discovery
{
    private static readonly TimeSpan FindDeadline = TimeSpan.FromSeconds(15);

    /// <summary>Long enough for a round of each transport, and for the name, which is asked for after the address is heard.</summary>
    private static readonly TimeSpan IdentifyDeadline = TimeSpan.FromSeconds(40);

    public static async Task<IEnumerable<BluetoothDevice>> ScanAsync(BlueZ bluez, TimeSpan duration)
    {
        Dictionary<string, BluetoothDevice> heard = [];
        await ScanUntilAsync(bluez, "auto", duration, () =>
        {
            foreach (var device in bluez.Devices.Where(device => device.SignalDbm is not null || device.Connected))
                heard[device.Address] = device;
            return false;
        });
        return heard.Values;
    }

    public static Task<BluetoothDevice> FindLowEnergyAsync(BlueZ bluez, string address) =>
        FindAsync(bluez, address, "le", FindDeadline, device => device.SignalDbm is not null);

    /// <summary>Finds a device of either transport, and waits for its name.</summary>
    public static Task<BluetoothDevice> IdentifyAsync(BlueZ bluez, string address) =>
        FindAsync(bluez, address, "auto", IdentifyDeadline, device =>
            device.Name is not null && (device.SignalDbm is not null || device.Connected));

    /// <summary>
    /// Finds a device anew, over classic Bluetooth alone, and drops any pairing with it. BlueZ pairs over whichever transport
    /// it last heard a device on, and a Low Energy pairing does not open a serial port.
    /// </summary>
    public static async Task<BluetoothDevice> FindAsClassicAsync(BlueZ bluez, BluetoothDevice device)
    {
        await bluez.ForgetAsync(device);
        return await FindAsync(bluez, device.Address, "bredr", IdentifyDeadline, heard => heard is { Name: not null, SignalDbm: not null });
    }

    private static async Task<BluetoothDevice> FindAsync(
        BlueZ bluez, string address, string transport, TimeSpan deadline, Func<BluetoothDevice, bool> isReady)
    {
        BluetoothDevice? found = null;
        return await ScanUntilAsync(bluez, transport, deadline, () => (found = bluez.Device(address)) is not null && isReady(found))
            ? found!
            : throw new BluetoothException($"The headset {address} was not found. Switch it on, disconnect it from any phone, " +
                "and check the address with `attention-edge headset scan`.");
    }

    private static async Task<bool> ScanUntilAsync(BlueZ bluez, string transport, TimeSpan deadline, Func<bool> done)
    {
        await bluez.CallAsync(bluez.Adapter, BlueZ.AdapterInterface, "SetDiscoveryFilter", "a{sv}",
            (ref writer) => writer.WriteDictionary(new Dictionary<string, VariantValue> { ["Transport"] = transport }));
        await bluez.CallAsync(bluez.Adapter, BlueZ.AdapterInterface, "StartDiscovery");
        try
        {
            return await bluez.WaitAsync(done, deadline);
        }
        finally
        {
            await bluez.CleanUpAsync(bluez.Adapter, BlueZ.AdapterInterface, "StopDiscovery");
        }
    }
}
