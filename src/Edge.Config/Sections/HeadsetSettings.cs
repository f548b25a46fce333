using Edge.Config.Reading;

namespace Edge.Config.Sections;

public enum HeadsetKind
{
    Muse,
    ThinkGear,
    Cortex,
    Simulated,
}

public sealed class HeadsetSettings
{
    internal HeadsetSettings(Section keys)
    {
        Kind = keys.Choice("kind", HeadsetKind.Muse, "The make of headset.");
    }

    public HeadsetKind Kind { get; }
}
