using Edge.Device.Outputs;
using Edge.Station.Messages;

namespace Edge.Station.Diagnostics;

/// <summary>What is wrong with the box right now. Each change is logged once, and the list goes out in every state message.</summary>
internal sealed class FaultBoard(Log log)
{
    // Nothing says when code that threw works again, so its fault stands this long after the last throw.
    private const int CrashShownSeconds = 60;

    private readonly Lock _gate = new();
    private volatile Fault[] _current = [];
    private int _crashSecondsLeft;

    public IReadOnlyList<Fault> Current => _current;

    public bool Has(FaultPart part) => Find(part) is not null;

    /// <summary>Null clears the part's fault. Repeating what already stands costs nothing.</summary>
    public void Report(FaultPart part, string? message, PanelLines brokenLines = PanelLines.None)
    {
        if (Find(part)?.Message != message)
            Change(part, message is null ? null : new Fault(part, message, brokenLines));
    }

    /// <summary>The first of a run of crashes is the one shown, so that two broken parts do not fill the log between them.</summary>
    public void ReportCrash(string what, Exception failure)
    {
        if (Interlocked.Exchange(ref _crashSecondsLeft, CrashShownSeconds) <= 0)
            Report(FaultPart.Software, $"{what} failed ({failure.GetType().Name}: {failure.Message}). Alerts go on. Please report this.");
    }

    public void CountSecond()
    {
        if (Volatile.Read(ref _crashSecondsLeft) > 0 && Interlocked.Decrement(ref _crashSecondsLeft) == 0)
            Report(FaultPart.Software, null);
    }

    private Fault? Find(FaultPart part)
    {
        foreach (Fault fault in _current)
        {
            if (fault.Part == part)
                return fault;
        }
        return null;
    }

    private void Change(FaultPart part, Fault? fault)
    {
        lock (_gate)
        {
            List<Fault> faults = [.. _current.Where(other => other.Part != part)];
            if (fault is not null)
                faults.Add(fault);
            _current = [.. faults];
        }
        if (fault is null)
            log.Info($"{part.Word()}: working again");
        else
            log.Warn($"{part.Word()}: {fault.Message}");
    }
}
