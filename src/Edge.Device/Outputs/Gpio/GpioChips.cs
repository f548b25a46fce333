using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Edge.Device.Outputs.Gpio;

/// <summary>One way to reach GPIO chips: libgpiod 1 on Debian 12, libgpiod 2 on Debian 13.</summary>
internal sealed record GpioLibrary(Func<IEnumerable<(int Number, string Label)>> ListChips, Func<int, GpioDriver> Open);

/// <summary>Finds the chip by label, since its number differs between boards and between kernels.</summary>
internal static class GpioChips
{
    private const string DevicePrefix = "gpiochip";

    // From linux/gpio.h: GPIO_GET_CHIPINFO_IOCTL fills in a name, a label and the count of lines.
    private const uint GetChipInfo = 0x8044B401;
    private const int NameBytes = 32, ChipInfoBytes = 2 * NameBytes + sizeof(uint);

    private static readonly string[] HeaderLabels = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

    public static IReadOnlyList<GpioLibrary> Installed { get; } =
    [
        new(() => List("/dev"), number => new LibGpiodDriver(number)),
        new(() => List("/dev"), number => new LibGpiodV2Driver(number)),
    ];

    public static bool IsPiHeader(string label) => HeaderLabels.Contains(label);

    /// <summary>
    /// The chips that this user can open. The kernel is asked directly: with libgpiod 1.6 the driver's own list crashes the
    /// process if any chip cannot be opened, and it numbers the chips by position, which is wrong where there are holes.
    /// </summary>
    public static List<(int Number, string Label)> List(string deviceFolder)
    {
        List<(int Number, string Label)> chips = [];
        foreach (string path in Directory.Exists(deviceFolder) ? Directory.GetFiles(deviceFolder, $"{DevicePrefix}*") : [])
        {
            if (int.TryParse(Path.GetFileName(path)[DevicePrefix.Length..], CultureInfo.InvariantCulture, out int number) && LabelOf(path) is { } label)
                chips.Add((number, label));
        }
        // A Pi 5 keeps its header's old number as a link to the new one.
        return [.. chips.OrderBy(chip => chip.Number).DistinctBy(chip => chip.Label)];
    }

    /// <exception cref="IOException">No library has such a chip. The message gives the remedy.</exception>
    public static GpioDriver Open(string label, IReadOnlyList<GpioLibrary> libraries)
    {
        List<string> seen = [];
        int missingLibraries = 0;
        foreach (GpioLibrary library in libraries)
        {
            try
            {
                foreach ((int number, string found) in library.ListChips())
                {
                    if (label.Length == 0 ? IsPiHeader(found) : found == label)
                        return library.Open(number);
                    seen.Add(found);
                }
            }
            catch (Exception failure) when (IsMissingLibrary(failure))
            {
                missingLibraries++;
            }
        }
        if (missingLibraries == libraries.Count)
            throw new IOException("libgpiod is not installed; install libgpiod2 or libgpiod3");
        if (seen.Count == 0)
            throw new IOException("no GPIO chip can be opened; run as a member of the gpio group, or set outputs.kind to \"console\"");
        string wanted = label.Length > 0 ? label : "as a Raspberry Pi header";
        throw new IOException($"no GPIO chip is labelled {wanted}; set outputs.chip to one of {string.Join(", ", seen.Distinct())}");
    }

    // It shows up as any of several exception types, some of them wrapped.
    private static bool IsMissingLibrary(Exception failure) =>
        failure.GetBaseException() is DllNotFoundException or PlatformNotSupportedException or EntryPointNotFoundException;

    private static string? LabelOf(string path)
    {
        try
        {
            using SafeFileHandle chip = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            byte[] info = new byte[ChipInfoBytes];
            return Control((int)chip.DangerousGetHandle(), GetChipInfo, info) == 0 ? Encoding.UTF8.GetString(info, NameBytes, NameBytes).Split('\0')[0] : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "ioctl")]
    private static extern int Control(int descriptor, nuint request, [Out] byte[] info);
}
