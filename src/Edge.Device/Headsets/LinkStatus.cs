namespace Edge.Device.Headsets;

public enum LinkState
{
    Disconnected,
    Connecting,
    Connected,
}

/// <summary>The state of the link. <c>Fault</c> says in plain words what is wrong with it, and what to do.</summary>
public readonly record struct LinkStatus(LinkState State, int? BatteryPercent = null, string? Fault = null);
