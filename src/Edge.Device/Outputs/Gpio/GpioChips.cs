using System.Device.Gpio;
using System.Device.Gpio.Drivers;

namespace Edge.Device.Outputs.Gpio;

/// <summary>One way to reach GPIO chips: libgpiod 1 on Debian 12, libgpiod 2 on Debian 13.</summary>
internal sealed record GpioLibrary(Func<IEnumerable<(int Number, string Label)>> ListChips, Func<int, GpioDriver> Open);

/// <summary>Finds the chip by label, since its number differs between boards and between kernels.</summary>
internal static class GpioChips
{
    private static readonly string[] HeaderLabels = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

    public static IReadOnlyList<GpioLibrary> Installed { get; } =
    [
        new(() => LibGpiodDriver.GetAvailableChips().Select(chip => (chip.Id, chip.Label)), number => new LibGpiodDriver(number)),
        new(() => LibGpiodV2Driver.GetAvailableChips().Select(chip => (chip.Id, chip.Label)), number => new LibGpiodV2Driver(number)),
    ];

    /// <exception cref="IOException">No library has such a chip. The message gives the remedy.</exception>
    public static GpioDriver Open(string label, IReadOnlyList<GpioLibrary> libraries)
    {
        List<string> seen = [];
        bool anyLibrary = false;
        foreach (GpioLibrary library in libraries)
        {
            try
            {
                foreach ((int number, string found) in library.ListChips())
                {
                    if (label.Length == 0 ? HeaderLabels.Contains(found) : found == label)
                        return library.Open(number);
                    seen.Add(found);
                }
                anyLibrary = true;
            }
            catch (Exception failure)
            {
                // A missing library shows up as any of several exception types, some of them wrapped.
                anyLibrary |= failure.GetBaseException() is not (DllNotFoundException or PlatformNotSupportedException or EntryPointNotFoundException);
            }
        }
        throw new IOException(
            seen.Count > 0 ? $"no GPIO chip is labelled {(label.Length > 0 ? label : "as a Raspberry Pi header")}; set outputs.chip to one of {string.Join(", ", seen.Distinct())}"
            : anyLibrary ? "no GPIO chip can be opened; run as a member of the gpio group, or set outputs.kind to \"console\""
            : "libgpiod is not installed; install libgpiod2 or libgpiod3");
    }
}
