using Edge.Device.Outputs;

namespace Edge.Host.Service;

/// <summary>Which faults a new config is to blame for.</summary>
internal static class ConfigBlame
{
    /// <summary>A headset may be switched off and an aircraft on the ground, so the flight counts only when its port cannot be had.</summary>
    public static IReadOnlyList<Fault> Blamable(IEnumerable<Fault> faults, bool flightPortRefused) =>
    [
        .. faults.Where(fault => fault.Part switch
        {
            FaultPart.Outputs or FaultPart.Mqtt or FaultPart.Display or FaultPart.Store => true,
            FaultPart.Flight => flightPortRefused,
            _ => false,
        }),
    ];

    /// <summary>The faults of parts that worked before. Each GPIO line is a part of its own.</summary>
    public static IReadOnlyList<Fault> NewSince(IReadOnlyList<Fault> before, IReadOnlyList<Fault> now) =>
        [.. now.Where(fault => !before.Any(old => old.Part == fault.Part && (fault.BrokenLines & ~old.BrokenLines) == PanelLines.None))];
}
