using Edge.Device.Outputs;

namespace Edge.Device.Board;

/// <summary>Works each part of a panel in turn, for someone who is watching it.</summary>
/// <param name="panel">It stays the caller's.</param>
/// <param name="wait">Sleeps, and may throw to stop the test.</param>
public sealed class PanelTest(IPanel panel, Action<TimeSpan> wait)
{
    private const int StepMs = 20;

    /// <summary>Every light at once, which no cue uses, and a short beep.</summary>
    public void Lamps() => Play(700, ms => new(Lights.Green | Lights.Blue | Lights.Amber | Lights.Red, Patterns.ToneHz(Cue.CheckHeadset, ms)));

    public void Light(Lights light) => Play(1000, _ => new(light));

    public void Sound(Cue cue) => Play(1200, ms => new(Lights.None, Patterns.ToneHz(cue, ms)));

    /// <summary>Shows the lights of a cue in silence, and leaves them on.</summary>
    public void Hold(Cue cue, int milliseconds)
    {
        panel.Show(new(cue), new(Patterns.Light(cue, 0)));
        wait(TimeSpan.FromMilliseconds(milliseconds));
    }

    /// <returns>Null after a fresh press, and otherwise what is wrong.</returns>
    public string? Button(int seconds)
    {
        FreshPress button = default;
        bool everUp = false;
        for (int ms = 0; ms < seconds * 1000; ms += StepMs)
        {
            bool down = panel.IsButtonDown;
            if (button.Poll(down, ms))
                return null;
            everUp |= !down;
            wait(TimeSpan.FromMilliseconds(StepMs));
        }
        return everUp ? "no press was seen. Check that the button joins outputs.button_pin to ground"
            : "the button reads as held down. Check it for a short to ground";
    }

    private void Play(int milliseconds, Func<int, PanelLevels> levels)
    {
        try
        {
            for (int ms = 0; ms < milliseconds; ms += StepMs)
            {
                panel.Show(default, levels(ms));
                wait(TimeSpan.FromMilliseconds(StepMs));
            }
        }
        finally
        {
            panel.Show(default, default);
        }
    }
}
