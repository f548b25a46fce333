using Edge.Dsp.Epochs;
using Edge.Dsp.Signals;
using Edge.Host.Daemon.Shifts;
using Edge.Inference.Alerts;
using Edge.Inference.Reaction;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Estimates;

/// <summary>Lights reaction probes, takes the presses that answer them, and stores each with the EEG before its cue.</summary>
internal sealed class LiveProbes(Station station, StationParts parts, ShiftRecorder recorder) : ISignalSink
{
    private readonly long _origin = parts.Time.GetTimestamp();
    private readonly ProbeSchedule _schedule = new(
        TimeSpan.FromSeconds(parts.Settings.Reaction.ProbeEverySeconds * 0.5), TimeSpan.FromSeconds(parts.Settings.Reaction.ProbeEverySeconds * 1.5),
            Random.Shared.Next());

    private CueWindow _window = new();
    private float[] _features = [];
    private bool _hasFeatures;

    public bool IsLit => _schedule.IsLit;

    /// <summary>Called just before the pins are set, so that a cue is lit at the time that it is counted from.</summary>
    public void Advance()
    {
        var tick = station.State.Tick;
        bool allowed = tick is { OnShift: true, Alert.Level: AlertLevel.None, Verdict.SignalIsUnusable: false } && station.Duty.Calibration is null;
        ProbeEvent happened = _schedule.Advance(parts.Time.GetElapsedTime(_origin), allowed);
        if (happened.Outcome == ProbeOutcome.Cue)
            _hasFeatures = _window.TryRead(_features);
        else if (happened.Outcome == ProbeOutcome.Missed)
            Keep(happened);
    }

    /// <returns>Whether the press was meant for a probe, and so acknowledges nothing.</returns>
    public bool Claims(long pressedAt)
    {
        bool wasLit = IsLit;
        ProbeEvent happened = _schedule.Press(parts.Time.GetElapsedTime(_origin, pressedAt));
        _hasFeatures &= wasLit;
        if (happened.Outcome is ProbeOutcome.Answered or ProbeOutcome.Anticipated or ProbeOutcome.Missed)
            Keep(happened);
        return happened.Outcome != ProbeOutcome.None;
    }

    public void Open(SignalLayout layout)
    {
        (_window = new CueWindow()).Open(layout);
        (_features, _hasFeatures) = (new float[_window.FeatureCount], false);
    }

    public void Samples(ReadOnlySpan<float> microvolts) => _window.Samples(microvolts);

    public void Gap(double seconds) => _window.Gap(seconds);

    public void Contact(ReadOnlySpan<float> quality) => _window.Contact(quality);

    private void Keep(ProbeEvent happened)
    {
        var probe = new StoredProbe(station.Duty.Shift?.Seconds ?? 0, happened.Outcome, happened.Milliseconds, _hasFeatures ? [.. _features] : []);
        recorder.Note((store, id) => store.Responses.Add(id, probe));
    }
}
