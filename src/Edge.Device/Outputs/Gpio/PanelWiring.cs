namespace Edge.Device.Outputs.Gpio;

/// <summary>GPIO (BCM) numbers. An empty <c>ChipLabel</c> means a Raspberry Pi's header.</summary>
public sealed record PanelWiring(string ChipLabel, int Green, int Blue, int Amber, int Red, int Button, int Buzzer, bool PassiveBuzzer);
