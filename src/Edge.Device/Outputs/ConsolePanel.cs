namespace Edge.Device.Outputs;

/// <summary>Stands in for the hardware: it says in words what the panel would do, and its button is pressed by a call.</summary>
/// <param name="say">Gets a line at each change, and must not block.</param>
public sealed class ConsolePanel(Action<string> say) : IPanel
{
    private const int PollsHeldDown = 3;

    private static readonly Dictionary<Indication, string> Lines = Enum.GetValues<Cue>()
        .SelectMany(cue => new Indication[] { new(cue), new(cue, Silenced: true) })
        .ToDictionary(indication => indication, indication => $"panel: {Patterns.Describe(indication)}");

    private Indication _shown;
    private int _pollsLeftDown;

    public string? Fault => null;

    public bool IsButtonDown => Volatile.Read(ref _pollsLeftDown) > 0 && Interlocked.Decrement(ref _pollsLeftDown) >= 0;

    public void Press() => Volatile.Write(ref _pollsLeftDown, PollsHeldDown);

    public void Show(Indication indication, PanelLevels levels)
    {
        if (indication != _shown)
            say(Lines[_shown = indication]);
    }

    public void Dispose()
    {
        // It holds nothing.
    }
}
