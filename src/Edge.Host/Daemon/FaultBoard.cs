using Edge.Host.Messages;

namespace Edge.Host.Daemon;

/// <summary>What is wrong with the box right now. Each change is logged once, and the list goes out in every state message.</summary>
internal sealed class FaultBoard(Log log)
{
    private readonly Lock _gate = new();
    private volatile Fault[] _current = [];

    public IReadOnlyList<Fault> Current => _current;

    /// <summary>Null clears the part's fault. Repeating what already stands costs nothing.</summary>
    public void Report(string part, string? message)
    {
        string? standing = null;
        foreach (Fault fault in _current)
            standing = fault.Part == part ? fault.Message : standing;
        if (standing != message)
            Change(part, message);
    }

    private void Change(string part, string? message)
    {
        lock (_gate)
            _current = [.. _current.Where(fault => fault.Part != part), .. message is null ? [] : new[] { new Fault(part, message) }];
        if (message is null)
            log.Info($"{part}: working again");
        else
            log.Warn($"{part}: {message}");
    }
}
