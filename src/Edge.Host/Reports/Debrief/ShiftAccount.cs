using Edge.Inference.Scoring;
using Edge.Storage.Shifts;

namespace Edge.Host.Reports.Debrief;

/// <summary>A stored shift, read once, with what every view of it needs.</summary>
internal sealed class ShiftAccount
{
    /// <summary>Only a chart needs the seconds <paramref name="inFull"/>.</summary>
    public ShiftAccount(ShiftStore store, Shift shift, bool inFull = false)
    {
        Shift = shift;
        Moments = [.. inFull ? Moment.Read(store, shift, withBands: true) : Moment.ReadVerdicts(store, shift)];
        Calls = CallFinder.Find(store, shift, Moments);

        // A restart within a shift can change the mode, so the seconds have the last word.
        IsShadow = shift.Shadow && !Moments.Any(moment => moment.Armed);
    }

    public Shift Shift { get; }

    public Moment[] Moments { get; }

    public ShiftCall[] Calls { get; }

    public bool IsShadow { get; }

    /// <summary>A shift may have grown since its header was read.</summary>
    public long Seconds => Math.Max(Shift.Seconds, Moments.LastOrDefault()?.Second ?? 0);

    public IEnumerable<Moment> Watched => Moments.Where(moment => moment.IsWatchedIn(Shift));

    /// <summary>What a reader must know before believing anything else.</summary>
    public IEnumerable<string> Flags()
    {
        if (Shift.Source == ShiftSource.Simulated)
            yield return "SIMULATED. This shift says nothing about people.";
        if (Shift.Source == ShiftSource.Replay)
            yield return "This is the replay of a recording. Nobody was there to hear its alerts, and its times follow the signal.";
        if (Shift.HadLowVoltage)
            yield return "The box's supply voltage was too low during this shift, which can cost signal and records. Tell the technician.";
        if (IsShadow)
            yield return "Shadow mode: detections were recorded, and no alert was raised.";
        if (Moments.Any(moment => moment is { Basis: VerdictBasis.Unskilled, Armed: false }))
            yield return "Some verdicts came from an unskilled model. They raised no alert, and are not counted as detections.";
    }
}
