namespace Edge.Device.Outputs;

/// <summary>The parts of a panel, each of which can fail by itself.</summary>
[Flags]
internal enum PanelLines
{
    None = 0,
    Green = 1,
    Blue = 2,
    Amber = 4,
    Red = 8,
    Buzzer = 16,
    Button = 32,
    All = Green | Blue | Amber | Red | Buzzer | Button,
}
