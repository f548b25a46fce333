using System.Device.Pwm;

namespace Edge.Device.Outputs.Gpio;

/// <summary>Finds the hardware PWM channel behind a header pin.</summary>
internal static class PwmChips
{
    // A Pi 5's other PWM block drives the fan, and the numbers of the two have changed between kernels.
    private const string Pi5Header = "1f00098000.pwm", Pi5Fan = "1f0009c000.pwm";

    public static PwmChannel Open(int pin)
    {
        (int chip, int channel) = Find(pin, "/sys/class/pwm");
        return PwmChannel.Create(chip, channel, frequency: 2000, dutyCyclePercentage: 0.5);
    }

    internal static (int Chip, int Channel) Find(int pin, string classFolder)
    {
        var chips = (Directory.Exists(classFolder) ? Directory.GetDirectories(classFolder, "pwmchip*") : [])
            .Select(folder => (
                Number: int.Parse(Path.GetFileName(folder)["pwmchip".Length..], provider: null),
                Device: Path.GetFileName(new FileInfo(Path.Combine(folder, "device")).LinkTarget)))
            .Where(chip => chip.Device != Pi5Fan).OrderBy(chip => chip.Device != Pi5Header).ThenBy(chip => chip.Number).ToArray();
        if (chips.Length == 0)
            throw new IOException($"there is no PWM chip; add dtoverlay=pwm,pin={pin},func={(pin < 18 ? 4 : 2)} to /boot/firmware/config.txt and reboot");
        return (chips[0].Number, pin % 2 + (chips[0].Device == Pi5Header && pin >= 18 ? 2 : 0));
    }
}
