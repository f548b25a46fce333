using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Evidence.Rhythm;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;

namespace Edge.Station.Recording;

/// <summary>A shift that an earlier run left open, and that this one may take up.</summary>
/// <param name="Shift">Its record.</param>
/// <param name="Pipeline">Its watch and evidence.</param>
/// <param name="AfterReboot">Whether the time away is unknown.</param>
internal sealed record EarlierShift(Shift Shift, PipelineState Pipeline, bool AfterReboot)
{
    /// <summary>Null when there is none, or the box has certainly been away too long for it to be the same shift.</summary>
    /// <param name="store">Where to look.</param>
    /// <param name="context">The station that is starting.</param>
    /// <param name="startedAtUptime">When it started, which may be well before the store could be read.</param>
    public static EarlierShift? Find(ShiftStore store, StationContext context, double startedAtUptime)
    {
        if (store.Shifts.LatestOpen(context.Source) is not { } shift)
            return null;
        AlertPolicy policy = StationContext.PolicyOf(context.Settings);
        Checkpoint? checkpoint = store.Shifts.Checkpoint(shift.Id) is { } json ? Checkpoint.Parse(json) : null;
        if (checkpoint is not null && checkpoint.BootId == context.BootId && checkpoint.UptimeSeconds <= startedAtUptime)
            return startedAtUptime - checkpoint.UptimeSeconds < policy.ShiftEndsAfterSeconds ? new(shift, checkpoint.Pipeline, AfterReboot: false) : null;

        // Nobody can be asked during a replay, or in shadow mode.
        return context.Live && !policy.Shadow ? new(shift, checkpoint?.Pipeline ?? FromRows(store, shift, policy), AfterReboot: true) : null;
    }

    // A version 1 store has no checkpoints, only the baseline and the alerts.
    private static PipelineState FromRows(ShiftStore store, Shift shift, AlertPolicy policy)
    {
        var watch = new Watch(policy, []);
        watch.Identify(shift.Operator);
        watch.Adopt(store.Shifts.Alerts(shift.Id) is [.., var last] ? last.Status : default, source: null);

        var state = new PipelineState { Layout = shift.Channels.Count == 0 ? null : new SignalLayout(shift.Channels, shift.SampleRateHz) };
        watch.SaveTo(state.Watch);
        if (store.Shifts.Baseline(shift.Id) is { } baseline)
            state.Memories[EvidenceSources.Rhythm] = RhythmEvidence.MemoryOf(baseline);
        return state;
    }
}
