using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Scoring;
using Edge.Station.Messages;
using Edge.Station.Threading;
using Edge.Storage.Shifts;

namespace Edge.Station.Recording;

/// <summary>The station thread's side of recording: it follows the watch's shifts, and queues each second. It never touches the disk.</summary>
internal sealed class ShiftRecorder(StationContext context, WriteQueue queue) : IStationListener
{
    // A shift starts once a whole window is usable, and that window belongs to it.
    private const int LeadSeconds = 10;

    // Half of the queue's room, so that a replay never overruns it.
    private const int MostAlertsWaitingInReplay = 64;

    private readonly Ring<StoredSecond> _lead = new(LeadSeconds + 1);
    private StoredSecond _second = new(WriteQueue.ChannelsWithoutGrowing);
    private SignalLayout? _layout;

    /// <summary>Null off shift.</summary>
    public OpenShift? Shift { get; private set; }

    /// <summary>Queues something to write about the shift, given its id. Off shift it is dropped.</summary>
    public void Note(Action<ShiftStore, long> write) => Note(Shift, write);

    /// <summary>Opens the shift's record, if the watch is on a shift that has none yet.</summary>
    public void Follow(in StateMessage state)
    {
        if (Shift is null && state.Tick.OnShift)
            Begin(state.Operator, state.Time);
    }

    /// <summary>Goes on with an earlier run's record, in place of any that has been opened since.</summary>
    public void Resume(OpenShift earlier)
    {
        EndShift();
        Shift = earlier;
        if (_layout is not null)
            Open(_layout);
    }

    public void EndShift()
    {
        End(Shift);
        Shift = null;
    }

    public void End(OpenShift? shift) => Note(shift, (store, id) => store.Writer.End(id));

    public void Open(SignalLayout layout)
    {
        // A stored shift has one layout, so another headset goes on in a new one.
        if (Shift?.Layout is { } stored && !stored.Equals(layout))
            EndShift();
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
        if (context.Settings.Store.RawEeg)
            _second.AddRaw(microvolts);
    }

    public void Add(Frame frame) => _second.Add(frame);

    public void OnAlert(in AlertMessage alert)
    {
        Follow(alert.State);
        if (Shift is null)
            return;

        // An acknowledgement falls between ticks; any other change belongs to the tick that follows it.
        queue.Alerts.Add((Shift, alert.Source is null ? Shift.Seconds + 1 : Shift.Seconds, alert));
        queue.Due.Set();
    }

    public void OnState(in StateMessage state)
    {
        Fill(_second, state);
        Follow(state);

        // A replay waits for the disk. A live station never does, and loses the second instead.
        while (!context.Live && (queue.Free.Count == 0 || queue.Alerts.Count > MostAlertsWaitingInReplay))
            Thread.Sleep(1);
        if (Shift is null)
            KeepAsLead();
        else
            Queue(Shift, state.Tick.Readings.Baseline);
        _second.Clear();
        if (queue.IsDue)
            queue.Due.Set();
    }

    private static void Fill(StoredSecond second, in StateMessage state)
    {
        Tick tick = state.Tick;
        second.Time = state.Time;
        second.Verdict = tick.Verdict;
        second.Basis = tick.Basis;
        second.Armed = tick.Armed;
        second.Alert = tick.Alert;
        second.IsEscalated = tick.Watch.IsEscalated;
        second.Quality = tick.Quality;
        second.Flight = state.Flight ?? default;
        second.Fatigue = tick.Readings.Fatigue;
        second.ReactionMs = StoredEstimate.Of(tick.Readings.Reaction?.Milliseconds, tick.Readings.Reaction?.Proven);
        second.Kss = StoredEstimate.Of(tick.Readings.Drowsiness?.Rating, tick.Readings.Drowsiness?.Proven);
    }

    private void KeepAsLead()
    {
        Ring<StoredSecond> spares = _lead.Count == LeadSeconds ? _lead : queue.Free;
        if (!spares.TryTake(out StoredSecond next))
            return;
        _lead.Add(_second);
        _second = next;
    }

    private void Queue(OpenShift shift, float[]? baseline)
    {
        _second.Second = ++shift.Seconds;
        if (shift.Layout is null && _layout is not null)
            NoteLayout(shift, _layout);
        if (!shift.BaselineQueued && baseline is not null)
            NoteBaseline(shift, baseline);
        if (!shift.LowVoltageQueued && context.Supply is { IsLow: true })
        {
            shift.LowVoltageQueued = true;
            Note(static (store, id) => store.Writer.MarkLowVoltage(id));
        }
        if (!queue.Free.TryTake(out StoredSecond next))
            return;
        queue.Seconds.Add((shift, _second));
        _second = next;
    }

    private void Begin(string? operatorId, DateTimeOffset now)
    {
        DateTimeOffset started = now.AddSeconds(-_lead.Count - 1);
        Shift = new OpenShift(new Shift(0, operatorId, context.Settings.Station.Id, context.Source, context.Settings.Alerts.Shadow, started));
        while (_lead.TryTake(out StoredSecond second))
        {
            second.Second = ++Shift.Seconds;
            queue.Seconds.Add((Shift, second));
        }
        if (_layout is not null)
            NoteLayout(Shift, _layout);
    }

    // These two are methods of their own because a closure allocates on entry to its method.
    private void NoteLayout(OpenShift shift, SignalLayout layout)
    {
        shift.Layout = layout;
        Note((store, id) => store.Writer.SetLayout(id, layout));
    }

    private void NoteBaseline(OpenShift shift, float[] baseline)
    {
        shift.BaselineQueued = true;
        Note((store, id) => store.Writer.SetBaseline(id, baseline));
    }

    private void Note(OpenShift? shift, Action<ShiftStore, long> write)
    {
        if (shift is null)
            return;
        queue.Notes.Add(new(shift, write));
        queue.Due.Set();
    }
}
