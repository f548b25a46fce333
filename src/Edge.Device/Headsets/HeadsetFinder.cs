using Edge.Device.Bluetooth;
using Edge.Device.Headsets.Muse;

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
        using var bluez = await BlueZ.ConnectAsync(radio, time, cancellation);
        return [.. (await Discovery.ScanAsync(bluez, duration)).Select(Describe).OrderByDescending(device => device.SignalDbm)];
    }

    /// <summary>Finds the device, and pairs with it unless it is a Muse, which has no pairing, or is paired already.</summary>
    public static async Task<NearbyDevice> PairAsync(BluetoothTarget target, string pin, TimeProvider time, CancellationToken cancellation)
    {
        using var bluez = await BlueZ.ConnectAsync(target.Radio, time, cancellation);
        var device = bluez.Device(target.Address) is { Paired: true } known ? known : await Discovery.IdentifyAsync(bluez, target.Address);
        if (device.Paired || KindOf(device) == "muse")
            return Describe(device);
        await Pairing.PairAsync(bluez, device, pin);
        return Describe(bluez.Device(target.Address) ?? device) with { Paired = true };
    }

    private static NearbyDevice Describe(BluetoothDevice device) =>
        new(device.Address, device.Name, KindOf(device), device.SignalDbm is NotMeasuredDbm ? null : device.SignalDbm, device.Paired);

    private static string? KindOf(BluetoothDevice device)
    {
        bool Named(string prefix) => device.Name?.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) == true;
        return Named("Muse") || device.Services.Contains(MuseProtocol.Service) ? "muse"
            : Named("MindWave") || Named("MindSet") ? "thinkgear"
            : null;
    }
}
