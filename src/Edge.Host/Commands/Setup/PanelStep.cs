using Edge.Config.Sections;
using Edge.Device.Outputs.Gpio;
using Edge.Host.Commands.Upkeep;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Setup;

/// <summary>Finds the GPIO chip, and has a person watch the lights. On a Raspberry Pi with the usual wiring there is nothing to choose.</summary>
internal sealed class PanelStep(ConfigDraft draft, Questions questions)
{
    public const string PinOrder = "green, blue, amber, red, button and buzzer";

    private OutputSettings Outputs => draft.Settings.Outputs;

    public void Ask(string? chip, string? pins)
    {
        if (chip is not null)
            draft.Change(config => config.Set("outputs.chip", chip));
        if (pins is not null && TrySetPins(pins) is { } problem)
            throw new InvalidDataException($"--pins: {problem}");
        if (!questions.HasPerson || Outputs is not { Kind: OutputKind.Gpio, Chip: "" })
            return;

        string[] labels = [.. GpioChips.List("/dev").Select(found => found.Label)];
        if (labels.Any(GpioChips.IsPiHeader))
            return;
        Notice.Info("No Raspberry Pi header can be opened. If this is a Pi, stop here: join the gpio group, and sign in again.");
        int choice = questions.Choose("Which GPIO chip has the lights?", [.. labels, "None: alerts go only to the pages and MQTT"], usual: null);
        if (choice == labels.Length)
        {
            draft.Change(config => config.Set("outputs.kind", "console"));
            return;
        }
        draft.Change(config => config.Set("outputs.chip", labels[choice]));
        if (pins is null)
            questions.Text($"Its lines for {PinOrder}", string.Join(',', Outputs.Pins.Select(pin => pin.Number)), TrySetPins);
    }

    /// <exception cref="IOException">A line cannot be driven, or the person missed a light or a tone.</exception>
    public async Task TestAsync(string configPath)
    {
        if (!questions.HasPerson || Outputs.Kind != OutputKind.Gpio)
            return;
        if (!questions.Confirm("Test the lights, the buzzer and the button now? Nobody is watched meanwhile."))
            return;
        // Applying the config may have just begun a shift, and the person has agreed to the pause.
        await SelfTestCommand.RunAsync(configPath, Outputs, SelfTestCommand.UsualButtonWaitSeconds, force: true);
        if (!questions.Confirm("Did you see green, blue, amber and red in turn, and hear the tones?"))
            throw new IOException("the config is saved, but the panel is not right. Check its wiring, and run `attention-edge selftest`.");
    }

    private string? TrySetPins(string list)
    {
        string[] numbers = list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (numbers.Length != Outputs.Pins.Count || !numbers.All(number => int.TryParse(number, out _)))
            return $"Give {Outputs.Pins.Count} numbers, for {PinOrder}.";
        return draft.TryChange(config =>
        {
            foreach ((OutputPin pin, string number) in Outputs.Pins.Zip(numbers))
                config.Set($"outputs.{pin.Key}", int.Parse(number, provider: null));
        });
    }
}
