using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Host.Messages;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Shifts;

/// <summary>The pipeline's side of recording: it opens and closes shifts, and queues each second. It never touches the disk.</summary>
internal sealed class ShiftRecorder(Station station, StationParts parts, WriteQueue queue) : IStationListener, ISignalSink
{
    // A shift starts once a whole window is usable, and that window belongs to it.
    private const int LeadSeconds = 10;

    private readonly Ring<StoredSecond> _lead = new(LeadSeconds + 1);
    private StoredSecond _second = new();
    private SignalLayout? _layout;

    public void Note(Action<ShiftStore, long> write)
    {
        if (station.Duty.Shift is { } shift)
            queue.Notes.Add(new(shift, write));
        queue.Due.Set();
    }

    /// <summary>Opens the shift's record now, if the pipeline is on a shift that has none yet.</summary>
    public OpenShift? Current()
    {
        if (station.Duty.Shift is null && station.Pipeline.OnShift)
            Begin();
        return station.Duty.Shift;
    }

    public void OnFrame(Frame frame, in TelemetryMessage telemetry) => _second.Add(frame);

    public void OnAlert(in AlertMessage alert)
    {
        if (Current() is not { } shift)
            return;

        // An acknowledgement falls between ticks; any other change belongs to the tick that follows it.
        queue.Alerts.Add((shift, shift.Seconds + (alert.Source is null ? 1 : 0), alert));
        queue.Due.Set();
    }

    public void OnShiftEnded()
    {
        Note((store, id) => store.Writer.End(id));
        station.Duty.Shift = null;
    }

    public void OnState(in StateMessage state)
    {
        Tick tick = state.Tick;
        (_second.Time, _second.Verdict, _second.Basis, _second.Armed) = (state.Time, tick.Verdict, tick.Basis, tick.Armed);
        (_second.Alert, _second.Quality, _second.Flight) = (tick.Alert, tick.Quality, state.Flight ?? default);
        (ReactionReading? reaction, DrowsinessReading? drowsiness, _) = state.Estimates;
        (_second.ReactionMs, _second.Kss) =
            (StoredEstimate.Of(reaction?.Milliseconds, reaction?.Proven), StoredEstimate.Of(drowsiness?.Rating, drowsiness?.Proven));
        OpenShift? shift = Current();

        // A replay waits for the disk. A live station never does, and loses the second instead.
        while (!parts.Live && (queue.Free.Count == 0 || queue.Alerts.Count > 64))
            Thread.Sleep(1);
        if (shift is not null)
        {
            _second.Second = ++shift.Seconds;
            if ((shift.Layout is null && _layout is not null) || (!shift.BaselineQueued && station.Scorers.NoCalibration is { HasBaseline: true }))
                Describe(shift);
        }
        if ((shift is null && _lead.Count == LeadSeconds && _lead.TryTake(out StoredSecond next)) || queue.Free.TryTake(out next))
        {
            if (shift is null)
                _lead.Add(_second);
            else
                queue.Seconds.Add((shift, _second));
            _second = next;
        }
        _second.Clear();
        if (queue.IsDue)
            queue.Due.Set();
    }

    public void Open(SignalLayout layout)
    {
        // A stored shift has one layout, so another headset goes on in a new one.
        if (station.Duty.Shift?.Layout is { } stored && !stored.Equals(layout))
            OnShiftEnded();
        if (!layout.Equals(_layout))
        {
            _second.Clear();
            while (_lead.TryTake(out StoredSecond old))
                queue.Free.Add(old);
        }
        _layout = layout;
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        if (parts.Settings.Store.RawEeg)
            _second.AddRaw(microvolts);
    }

    public void Gap(double seconds)
    {
        // A gap shows as a second with fewer frames.
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        // It is in the frames, as a fault.
    }

    private void Begin()
    {
        DateTimeOffset started = parts.Time.GetUtcNow().AddSeconds(-_lead.Count - 1);
        var shift = new OpenShift(new Shift(0, station.Duty.Operator, parts.Settings.Station.Id, parts.Source, parts.Settings.Alerts.Shadow, started));
        station.Duty.Shift = shift;
        while (_lead.TryTake(out StoredSecond second))
        {
            second.Second = ++shift.Seconds;
            queue.Seconds.Add((shift, second));
        }
        Describe(shift);
    }

    // What is written once a shift. It is apart from OnState because a closure allocates on entry to its method.
    private void Describe(OpenShift shift)
    {
        if (shift.Layout is null && (shift.Layout = _layout) is { } layout)
            Note((store, id) => store.Writer.SetLayout(id, layout));
        if (!shift.BaselineQueued && station.Scorers.NoCalibration is { HasBaseline: true } scorer)
        {
            shift.BaselineQueued = true;
            Note((store, id) => store.Writer.SetBaseline(id, scorer.SaveBaseline()));
        }
    }
}
