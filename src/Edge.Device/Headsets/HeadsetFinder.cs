using Edge.Device.Bluetooth;

namespace Edge.Device.Headsets;

/// <summary>A Bluetooth device in range. <c>Kind</c> is its <c>headset.kind</c>, or null when it does not look like a headset.</summary>
public sealed record NearbyDevice(string Address, string? Name, string? Kind, int? SignalDbm, bool Paired);

/// <summary>Finds and pairs Bluetooth headsets. Failures are <see cref="HeadsetException"/>.</summary>
public static class HeadsetFinder
{
    private const int NotMeasuredDbm = 127;

    /// <summary>Listens for <paramref name="duration"/>, and returns what was heard, strongest first.</summary>
    public static async Task<IReadOnlyList<NearbyDevice>> ScanAsync(
        BluetoothRadio radio, TimeSpan duration, TimeProvider time, CancellationToken cancellation)
    {
        IEnumerable<BluetoothDevice> heard = await BluetoothSession.RunAsync(radio, time, bluez => Discovery.ScanAsync(bluez, duration), cancellation);
        return [.. heard.Select(Describe).OrderByDescending(device => device.SignalDbm)];
    }

    /// <summary>Finds the device, and pairs with it unless its make has no pairing, or it is paired already.</summary>
    public static Task<NearbyDevice> PairAsync(BluetoothTarget target, string pin, TimeProvider time, CancellationToken cancellation) =>
        BluetoothSession.RunAsync(target.Radio, time, bluez => PairAsync(bluez, target.Address, pin), cancellation);

    private static async Task<NearbyDevice> PairAsync(BlueZ bluez, string address, string pin)
    {
        var device = bluez.Device(address) is { Paired: true } known ? known : await Discovery.IdentifyAsync(bluez, address);
        if (!NeedsPairing(device))
            return Describe(device);
        device = await Discovery.FindAsClassicAsync(bluez, device);
        await Pairing.PairAsync(bluez, device, pin);
        return Describe(bluez.Device(address) ?? device) with { Paired = true };
    }

    // A headset that is paired but shows no serial port was paired over Low Energy. Another device's pairing is left alone.
    private static bool NeedsPairing(BluetoothDevice device) => HeadsetMakes.Recognise(device) is { } kind
        ? HeadsetMakes.Of(kind).Pairs && !(device.Paired && device.Services.Contains(RfcommLink.SerialPortProfile))
        : !device.Paired;

    private static NearbyDevice Describe(BluetoothDevice device)
    {
        string? kind = HeadsetMakes.Recognise(device) is { } known ? HeadsetMakes.WordFor(known) : null;
        return new(device.Address, device.Name, kind, device.SignalDbm is NotMeasuredDbm ? null : device.SignalDbm, device.Paired);
    }
}
