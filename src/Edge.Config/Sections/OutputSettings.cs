using Edge.Config.Reading;

namespace Edge.Config.Sections;

public enum OutputKind
{
    Gpio,
    Console,
}

public enum BuzzerKind
{
    Active,
    Passive,
}

/// <summary>One of the keys that hold a GPIO number.</summary>
internal sealed record OutputPin(string Key, int Number, int Default);

public sealed class OutputSettings
{
    internal OutputSettings(Section keys)
    {
        List<OutputPin> pins = [];
        Pins = pins;
        int Pin(string key, int fallback, string help)
        {
            int pin = keys.Whole(key, fallback, 0, 511, help);
            if (pins.Find(other => other.Number == pin)?.Key is { } taken)
                keys.Require(false, $"outputs.{key} and outputs.{taken} are both GPIO {pin}.", key, taken);
            pins.Add(new(key, pin, fallback));
            return pin;
        }

        Kind = keys.Choice(
            "kind", keys.IsInstalled ? OutputKind.Gpio : OutputKind.Console, "What shows the alerts: real lights and a buzzer, or lines in the log.");
        Chip = keys.Text("chip", "", "The label of the GPIO chip, as gpiodetect shows it. Empty finds a Raspberry Pi's header.");
        GreenPin = Pin("green_pin", 17, "The green LED's GPIO (BCM) number. LEDs light when their pin is high.");
        BluePin = Pin("blue_pin", 27, "The blue LED.");
        AmberPin = Pin("amber_pin", 22, "The amber LED.");
        RedPin = Pin("red_pin", 23, "The red LED.");
        ButtonPin = Pin("button_pin", 24, "The acknowledge button, wired to ground.");
        Buzzer = keys.Choice("buzzer", BuzzerKind.Active, "An active buzzer sounds when its pin is high; a passive one needs hardware PWM.");
        BuzzerPin = Pin("buzzer_pin", 12, "The buzzer.");
        keys.Require(
            Buzzer == BuzzerKind.Active || BuzzerPin is 12 or 13 or 18 or 19,
            "a passive buzzer needs a PWM pin: set outputs.buzzer_pin to 12, 13, 18 or 19.",
            "buzzer_pin", "buzzer");
        Speech = keys.Flag("speech", true, "With the gpio outputs, also speak warnings where there are a speaker and espeak-ng.");
        Speaker = keys.Text("speaker", "", "The ALSA device to speak through, such as \"plughw:CARD=Device\". Empty is the default one.");
    }

    public OutputKind Kind { get; }

    public string Chip { get; }

    public int GreenPin { get; }

    public int BluePin { get; }

    public int AmberPin { get; }

    public int RedPin { get; }

    public int ButtonPin { get; }

    public BuzzerKind Buzzer { get; }

    public int BuzzerPin { get; }

    public bool Speech { get; }

    public string Speaker { get; }

    internal IReadOnlyList<OutputPin> Pins { get; }
}
