namespace Edge.Device.Outputs;

/// <summary>The lights, buzzer and button. Calls come one at a time, do not block, and never throw.</summary>
public interface IPanel : IDisposable
{
    /// <summary>What does not work, and the remedy.</summary>
    string? Fault { get; }

    bool IsButtonDown { get; }

    /// <summary>Called many times a second with the levels that <paramref name="indication"/> has at this moment.</summary>
    void Show(Indication indication, PanelLevels levels);
}
