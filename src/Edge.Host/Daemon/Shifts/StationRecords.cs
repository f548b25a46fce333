using Edge.Host.Daemon.Estimates;
using Edge.Host.Mqtt;
using Edge.Inference.Alerts;
using Edge.Storage.Files;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Shifts;

/// <summary>
/// The daemon's use of the store, on a thread of its own: resuming a shift, writing batches and following the operator.
/// Any failure is a fault to show and a reason to open the store again, and never reaches the pipeline.
/// </summary>
internal sealed class StationRecords : IDisposable
{
    private const string Part = "store";

    private static readonly TimeSpan PollPeriod = TimeSpan.FromSeconds(1), StartDeadline = TimeSpan.FromSeconds(10), StopDeadline = TimeSpan.FromSeconds(15);

    private readonly Station _station;
    private readonly StationParts _parts;
    private readonly Outbox _outbox;
    private readonly WriteQueue _queue = new();
    private readonly BatchWriter _batches;
    private readonly OperatorWatch _watch;
    private readonly Thread _thread;
    private readonly TaskCompletionSource _started = new(), _owned = new();
    private FileStream? _lock;
    private ShiftStore? _store;
    private long? _resumed;
    private bool _tidied;
    private volatile bool _stopping;

    public StationRecords(Station station, StationParts parts, Outbox outbox, NamedModel named)
    {
        (_station, _parts, _outbox) = (station, parts, outbox);
        Recorder = new ShiftRecorder(station, parts, _queue);
        Estimates = new StationEstimates(station, parts);
        Prompts = new RatingPrompts(station, parts.Settings.Drowsiness.PromptEverySeconds, Recorder);
        _batches = new BatchWriter(_queue, outbox, parts.Settings.Store, parts.Time);
        _watch = new OperatorWatch(station, Recorder, parts.Log, named);
        _thread = new Thread(Run) { Name = "store", IsBackground = true };
    }

    public ShiftRecorder Recorder { get; }

    public RatingPrompts Prompts { get; }

    private StationEstimates Estimates { get; }

    /// <summary>Ends once the data folder can be used, and no other station is using it.</summary>
    public Task FolderOwned => _owned.Task;

    private string Folder => _parts.Settings.Station.DataFolder;

    private string LockPath => Path.Combine(Folder, "station.lock");

    /// <summary>Joins the station, and takes up the operator and any open shift, before the station runs. A disk that hangs is not waited for.</summary>
    public void Start()
    {
        Array.ForEach<IStationListener>([Recorder, Estimates, Prompts], _station.Add);

        // A replay's clock is not the operator's, so it has no reaction times.
        if (_parts.Settings.Reaction.Probes && _parts.Live)
            _station.Add(new LiveProbes(_station, _parts, Recorder));
        _watch.Start();
        _thread.Start();
        _started.Task.Wait(StartDeadline);
        _station.Mailbox.Open();
    }

    /// <summary>Runs work on a connection of its own, and then looks for a change of operator or model at once.</summary>
    public T Use<T>(Func<ShiftStore, T> work)
    {
        using var store = new ShiftStore(Folder);
        T result = work(store);
        _queue.Due.Set();
        return result;
    }

    public void Dispose()
    {
        Estimates.Dispose();
        _stopping = true;
        _queue.Due.Set();
        if (!_thread.IsAlive || _thread.Join(StopDeadline))
        {
            _store?.Dispose();
            _lock?.Dispose();
        }
    }

    private void Run()
    {
        Attempt(TakeUp);
        _started.SetResult();
        for (bool last = false; !last;)
        {
            _queue.Due.WaitOne(PollPeriod);
            last = _stopping;
            Attempt(last || _queue.IsDue ? WriteBatch : () => Follow());
        }
    }

    private void WriteBatch()
    {
        _batches.Write(() => Tidied(Follow()));
        _parts.Faults.Report(Part, null);
    }

    // These writes wait for the first batch, so that a store locked by another program cannot hold up the start.
    private ShiftStore Tidied(ShiftStore store)
    {
        if (_tidied)
            return store;
        store.Writer.EndAllBut(_resumed, _parts.Source);
        if (_watch.NamedOperator is { } owner)
            store.Operators.Add(owner);
        _tidied = true;
        return store;
    }

    /// <summary>Gives the store, after passing on any change of operator or model in it.</summary>
    private ShiftStore Follow()
    {
        ShiftStore store = Open();
        if (_watch.Poll(store.Operators) is { } change)
            _station.Mailbox.Post(change);
        if (Estimates.Poll(store.Operators, _watch.Operator) is { } newModels)
            _station.Mailbox.Post(newModels);
        return store;
    }

    private void TakeUp()
    {
        ShiftStore store = Follow();
        Shift? open = store.Shifts.Latest(_parts.Source) is { Ended: false } latest && IsRecent(store, latest)
            && latest.Operator == _watch.Operator ? latest : null;
        if (open is not null)
        {
            (float[]? baseline, AlertStatus standing) =
                (store.Shifts.Baseline(open.Id), store.Shifts.Alerts(open.Id) is [.., var alert] ? alert.Status : default);
            _station.Mailbox.Post(() => Resume(open, baseline, standing));
        }
        foreach ((string id, byte[] message) in store.Writer.Undelivered())
            _outbox.Inherit(id, message);
        _resumed = open?.Id;
    }

    // A board without a clock wakes in the past, which reads as recent. Resuming wrongly is the safer mistake, and such
    // a shift ends by itself if no signal comes.
    private bool IsRecent(ShiftStore store, Shift shift) =>
        _parts.Time.GetUtcNow() - (store.Shifts.Seconds(shift.Id, shift.Seconds).FirstOrDefault()?.Time ?? shift.Started)
            < TimeSpan.FromSeconds(new AlertPolicy().ShiftEndsAfterSeconds);

    private void Resume(Shift shift, float[]? baseline, AlertStatus standing)
    {
        // The disk was so slow that the station has moved on.
        if (_station.Pipeline.OnShift || _station.Pipeline.Channels.Count > 0)
            return;
        _parts.Log.Info($"shift {shift.Id} is resumed");
        _station.Duty.Shift = new OpenShift(shift) { BaselineQueued = baseline is not null };
        if (baseline is not null)
            _station.Scorers.ResumeBaseline(shift.Channels, baseline);
        _station.Pipeline.StartShift(standing);
    }

    private ShiftStore Open()
    {
        _store ??= new ShiftStore(Folder);
        try
        {
            Ownership.Provide(LockPath);
            _lock ??= new FileStream(LockPath, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException)
        {
            throw new IOException($"{Folder}: another station is running on this folder. Give each its own station.data_dir.");
        }
        _owned.TrySetResult();
        return _store;
    }

    private void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            _parts.Faults.Report(Part, $"{failure.Message} Alerts go on, but nothing is recorded.");
            _store?.Dispose();
            _store = null;
        }
    }
}
