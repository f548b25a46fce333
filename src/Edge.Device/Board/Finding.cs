namespace Edge.Device.Board;

public enum Severity
{
    Ok,

    /// <summary>This box does not have the part, or does not use it.</summary>
    Unused,
    Warning,
    Fault,
}

/// <summary>How one part of the box stands. When something is wrong, <c>Detail</c> ends with the remedy.</summary>
public sealed record Finding(string Part, Severity Severity, string Detail);
