using Edge.Dsp.Epochs;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Reaction;
using Edge.Station.Recording;
using Edge.Storage.Shifts;

namespace Edge.Station.Prompts;

/// <summary>Lights reaction probes when the watch allows, takes the presses that answer them, and stores each with the EEG before its cue.</summary>
internal sealed class ReactionProbes(StationContext context, Watch watch, ShiftRecorder recorder) : ISignalSink
{
    private const double ShortestWait = 0.5, LongestWait = 1.5;

    private readonly long _origin = context.Time.GetTimestamp();
    private readonly ProbeSchedule _schedule = new(
        TimeSpan.FromSeconds(context.Settings.Reaction.ProbeEverySeconds * ShortestWait),
        TimeSpan.FromSeconds(context.Settings.Reaction.ProbeEverySeconds * LongestWait),
        Random.Shared.Next());

    private CueWindow _window = new();
    private float[] _features = [];
    private bool _hasFeatures;

    public bool IsLit => _schedule.IsLit;

    /// <summary>Called just before the pins are set, so that a cue is lit at the time that it is counted from.</summary>
    public void Advance()
    {
        ProbeEvent happened = _schedule.Advance(context.Time.GetElapsedTime(_origin), watch.MayProbe);
        if (happened.Outcome == ProbeOutcome.Cue)
            _hasFeatures = _window.TryRead(_features);
        else if (happened.Outcome == ProbeOutcome.Missed)
            Keep(happened);
    }

    /// <returns>Whether the press was meant for a probe, and so acknowledges nothing.</returns>
    public bool Claims(long pressedAt)
    {
        _hasFeatures &= IsLit;
        ProbeEvent happened = _schedule.Press(context.Time.GetElapsedTime(_origin, pressedAt));
        if (happened.Outcome == ProbeOutcome.Answered)
            watch.NoteProbeAnswer();
        if (happened.Outcome is ProbeOutcome.Answered or ProbeOutcome.Anticipated or ProbeOutcome.Missed)
            Keep(happened);
        return happened.Outcome != ProbeOutcome.None;
    }

    public void Open(SignalLayout layout)
    {
        _window = new CueWindow();
        _window.Open(layout);
        _features = new float[_window.FeatureCount];
        _hasFeatures = false;
    }

    public void Samples(ReadOnlySpan<float> microvolts) => _window.Samples(microvolts);

    public void Gap(double seconds) => _window.Gap(seconds);

    public void Contact(ReadOnlySpan<float> quality) => _window.Contact(quality);

    private void Keep(ProbeEvent happened)
    {
        var probe = new StoredProbe(recorder.Shift?.Seconds ?? 0, happened.Outcome, happened.Milliseconds, _hasFeatures ? [.. _features] : []);
        recorder.Note((store, id) => store.Responses.Add(id, probe));
    }
}
