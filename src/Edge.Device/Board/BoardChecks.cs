using System.Globalization;
using System.Runtime.InteropServices;
using Edge.Device.Bluetooth;
using Edge.Device.Voice;

namespace Edge.Device.Board;

/// <summary>Asks Linux how the board itself is doing.</summary>
public static class BoardChecks
{
    // A Raspberry Pi slows itself from 80 °C.
    private const int WarmCelsius = 75, ThrottledCelsius = 80;

    private const int ClockUnsynchronised = 5;
    private const long LowBytes = 200_000_000, FullBytes = 10_000_000;

    public static async Task<Finding> BluetoothAsync(BluetoothRadio radio, TimeProvider time)
    {
        try
        {
            using BlueZ bluez = await BlueZ.ConnectAsync(radio, time, CancellationToken.None);
            return new("bluetooth", Severity.Ok, $"{Path.GetFileName(bluez.Adapter)} is on.");
        }
        catch (BluetoothException failure)
        {
            return new("bluetooth", Severity.Fault, failure.Message);
        }
    }

    public static Finding Audio() => Audio("/dev/snd", Speaker.IsInstalled);

    public static Finding Power() => Power("/sys");

    public static Finding Temperature() => Temperature("/sys");

    // With no mode set, adjtimex only reads.
    public static Finding Clock(TimeProvider time) =>
        Clock(time.GetUtcNow(), OperatingSystem.IsLinux() ? AdjustTime(new long[32]) is >= 0 and not ClockUnsynchronised : null);

    /// <summary>The disk that holds a folder, or would hold it.</summary>
    public static Finding Disk(string folder) => Disk(folder, tryWriting: true);

    internal static Finding Disk(string folder, bool tryWriting)
    {
        while (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } above)
            folder = above;
        try
        {
            long free = new DriveInfo(folder).AvailableFreeSpace;
            if (tryWriting && free >= FullBytes)
                File.Create(Path.Combine(folder, $".{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
            return Disk(folder, free);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new("disk", Severity.Fault, $"{folder} cannot be written. Check who owns it, and whether `dmesg` shows the disk gone read-only.");
        }
    }

    internal static Finding Disk(string folder, long freeBytes) => freeBytes >= LowBytes
        ? new("disk", Severity.Ok, $"{freeBytes / 1e9:0.0} GB are free for {folder}.")
        : new("disk", freeBytes < FullBytes ? Severity.Fault : Severity.Warning,
            $"Only {freeBytes / 1e6:0} MB are free for {folder}. Free some space, or lower store.max_mb.");

    internal static Finding Audio(string devices, bool canSpeak) =>
        !canSpeak ? new("audio", Severity.Unused, "Warnings are not spoken. For speech, run `apt install espeak-ng` and plug in a speaker.")
        : SystemFile.Entries(devices, "pcmC*p").Length == 0 ? new("audio", Severity.Unused, "There is no sound card. For speech, plug in a USB speaker.")
        : new("audio", Severity.Ok, "There is a sound card, and espeak-ng. `attention-edge selftest` speaks through them.");

    internal static Finding Clock(DateTimeOffset now, bool? synchronised) => synchronised == false
        ? new("clock", Severity.Warning, $"It is {now:u}, and not synchronised. Alerts do not depend on it, but the dates of shifts and "
            + "TLS certificates do. Run `timedatectl set-ntp true`, or fit a real-time clock.")
        : new("clock", Severity.Ok, $"It is {now:u}.");

    /// <summary>The present moment only. The running station remembers earlier dips.</summary>
    internal static Finding Power(string sys) => SupplySensor.Find(sys) switch
    {
        null => new("power", Severity.Unused, "This board does not report its supply voltage."),
        { IsLow: true } => new("power", Severity.Fault, $"The supply voltage is too low. {SupplySensor.Remedy}"),
        _ => new("power", Severity.Ok, "The supply voltage is high enough now."),
    };

    internal static Finding Temperature(string sys) => (Number($"{sys}/class/thermal/thermal_zone0/temp") / 1000) switch
    {
        null => new("temperature", Severity.Unused, "This board does not report its temperature."),
        < WarmCelsius and var celsius => new("temperature", Severity.Ok, $"The processor is at {celsius} °C."),
        var celsius => new("temperature", celsius < ThrottledCelsius ? Severity.Warning : Severity.Fault,
            $"The processor is at {celsius} °C, and slows down from {ThrottledCelsius} °C. Shade the box, clear its vents, or fit a heat sink."),
    };

    private static long? Number(string path) => long.TryParse(SystemFile.Text(path), CultureInfo.InvariantCulture, out long number) ? number : null;

    [DllImport("libc", EntryPoint = "adjtimex")]
    private static extern int AdjustTime([In, Out] long[] timex);
}
