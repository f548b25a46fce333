using System.Text.RegularExpressions;
using Edge.Host.Messages;

namespace Edge.Host.Daemon.Service;

/// <summary>What does not work at one moment. <c>Broken</c> leaves out what no config can be blamed for.</summary>
internal sealed partial record Health(IReadOnlyList<Fault> Broken)
{
    /// <summary>A headset may be switched off and an aircraft on the ground, so the flight counts only when its port cannot be had.</summary>
    public static Health Of(IEnumerable<Fault> faults, bool flightPortRefused) =>
        new([.. faults.Where(fault => fault.Part is "outputs" or "mqtt" or "display" or "store" || (fault.Part == "flight" && flightPortRefused))]);

    /// <summary>The faults of parts that worked before. Each GPIO line is a part of its own.</summary>
    public IReadOnlyList<Fault> WorseThan(Health before) => [.. Broken.Where(fault => !before.Broken.Any(old => Covers(old, fault)))];

    // A fault that names no line is of the whole part.
    private static bool Covers(Fault old, Fault fault) =>
        old.Part == fault.Part && LinesOf(old) is var known && (known.Count == 0 || (LinesOf(fault) is { Count: > 0 } lines && lines.IsSubsetOf(known)));

    private static HashSet<string> LinesOf(Fault fault) => [.. Line().Matches(fault.Message).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"the (\w+)(?: LED)? on GPIO \d")]
    private static partial Regex Line();
}
