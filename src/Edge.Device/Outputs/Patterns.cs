namespace Edge.Device.Outputs;

/// <summary>
/// How each cue looks and sounds. Every pattern starts lit, so an alert reaches its pin at once. No light flashes more
/// than twice a second: faster flicker can trigger seizures, and it drives the EEG bands being measured.
/// </summary>
internal static class Patterns
{
    private const int CautionHz = 2000, WarningHz = 2700, ChirpHz = 3400;

    public static Lights Light(Cue cue, long ms) => cue switch
    {
        Cue.Attentive => ms % 2000 < 1800 ? Lights.Green : Lights.None,
        Cue.Unwatched => ms % 2000 < 200 ? Lights.Blue : Lights.None,
        Cue.Advisory => Lights.Blue,
        Cue.Caution => Lights.Amber,
        Cue.Warning => ms % 600 < 300 ? Lights.Red : Lights.None,
        Cue.CheckHeadset => ms % 2000 < 1000 ? Lights.Amber : Lights.Blue,
        Cue.Fault => Lights.Red | Lights.Amber,
        Cue.Probe => Lights.Blue | Lights.Amber,
        _ => Lights.None,
    };

    /// <summary>The rhythms differ as well as the pitches, since an active buzzer has only one pitch.</summary>
    public static int ToneHz(Cue cue, long ms) => cue switch
    {
        // A caution lasts long enough to repeat only where warning_after_s is long.
        Cue.Caution when ms % 30_000 is < 160 or (>= 320 and < 480) => CautionHz,
        Cue.Warning when ms % 1200 < 800 => WarningHz,
        Cue.CheckHeadset when ms % 5000 < 80 => ChirpHz,
        _ => 0,
    };

    public static string Describe(Indication indication)
    {
        (string light, string? sound) = indication.Cue switch
        {
            Cue.Attentive => ("green with a heartbeat", null),
            Cue.Unwatched => ("blue wink (not watching)", null),
            Cue.Advisory => ("blue (advisory)", null),
            Cue.Caution => ("amber (caution)", "two beeps"),
            Cue.Warning => ("red, flashing (warning)", "repeating tone"),
            Cue.CheckHeadset => ("amber and blue in turn (check-headset)", "chirp"),
            Cue.Fault => ("red and amber (fault)", null),
            Cue.Probe => ("blue and amber (probe: press the button)", null),
            _ => ("off", (string?)null),
        };
        return $"light {light}; buzzer {(sound is null ? "off" : indication.Silenced ? "silenced" : sound)}";
    }
}
