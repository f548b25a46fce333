using Edge.Station.Messages;
using Edge.Station.Operators;
using Edge.Station.Recording;
using Edge.Storage.Files;
using Edge.Storage.Shifts;

namespace Edge.Station.Running;

/// <summary>
/// The daemon's use of the store, on a thread of its own: finding an earlier shift, writing batches and following the
/// operator. Any failure is a fault to show and a reason to open the store again, and never reaches the station's thread.
/// </summary>
internal sealed class StoreWorker : IDisposable
{
    private const int EarlierBaselines = 10;

    private static readonly TimeSpan PollPeriod = TimeSpan.FromSeconds(1), StopDeadline = TimeSpan.FromSeconds(15);

    // A live station can resume late. A replay's verdicts must not depend on the disk's speed, so it waits longer.
    private static readonly TimeSpan LiveStartDeadline = TimeSpan.FromSeconds(3), ReplayStartDeadline = TimeSpan.FromSeconds(10);

    private readonly StationContext _context;
    private readonly StationLoop _station;
    private readonly StationMemory _memory;
    private readonly IAlertDelivery _delivery;
    private readonly BatchWriter _batches;
    private readonly OperatorFollower _operators;
    private readonly Thread _thread;
    private readonly TaskCompletionSource _tried = new(), _owned = new();
    private readonly double _startedAtUptime;
    private FileStream? _lock;
    private ShiftStore? _store;
    private long? _earlierShift;
    private string? _operator;
    private (string? Operator, long? LastEnded) _baselinesOf;
    private bool _hasRead, _hasTidied;
    private volatile bool _stopping;

    public StoreWorker(StationContext context, StationLoop station, StationMemory memory, IAlertDelivery delivery)
    {
        _context = context;
        _station = station;
        _memory = memory;
        _delivery = delivery;
        _batches = new BatchWriter(station.Writes, delivery, context.Settings.Store, context.Time);
        _operators = new OperatorFollower(context, memory.NamedModel);
        _thread = new Thread(Run) { Name = "store", IsBackground = true };
        _startedAtUptime = context.UptimeSeconds;
    }

    /// <summary>Ends once the data folder can be used, and no other station is using it.</summary>
    public Task FolderOwned => _owned.Task;

    /// <summary>Ends when the store has been read, or has first failed.</summary>
    public Task FirstAttempt => _tried.Task;

    private string Folder => _context.Settings.Station.DataFolder;

    /// <summary>Takes up the operator and any open shift, before the station runs. A disk that hangs is not waited for.</summary>
    public void Start()
    {
        if (_memory.Stopped is { } last && last.DataFolder == Folder)
        {
            foreach (ShiftNote note in last.Unwritten)
                _station.Writes.Notes.Add(note);
        }
        _station.Shifts.Start(_memory);
        _thread.Start();
        if (!_tried.Task.Wait(_context.Live ? LiveStartDeadline : ReplayStartDeadline))
            _station.Work.Post(_station.Shifts.OnStoreUnreadable);
        _station.RunPendingWork();
    }

    /// <summary>Call it once the station has stopped.</summary>
    public void Dispose()
    {
        _memory.Stopped = _station.Shifts.Stop();
        _stopping = true;
        _station.Writes.Due.Set();
        if (!_thread.IsAlive || _thread.Join(StopDeadline))
        {
            _memory.Stopped = _memory.Stopped with { Unwritten = _batches.Unwritten };
            _store?.Dispose();
            _lock?.Dispose();
        }
    }

    private void Run()
    {
        Attempt(() => Follow());
        if (!_hasRead && File.Exists(Path.Combine(Folder, ShiftStore.FileName)))
            _station.Work.Post(_station.Shifts.OnStoreUnreadable);
        _tried.SetResult();

        bool isLastRound = false;
        while (!isLastRound)
        {
            _station.Writes.Due.WaitOne(PollPeriod);
            isLastRound = _stopping;

            // Off shift nothing else is written, and only a write can show that a fault has gone.
            bool mustProve = _context.Faults.Has(FaultPart.Store) && _station.Recorder.Shift is null;
            if (isLastRound || mustProve || _station.Writes.IsDue)
                Attempt(WriteBatch);
            else
                Attempt(() => Follow());
        }
    }

    private void WriteBatch()
    {
        _batches.Write(() => Tidied(Follow()));
        _context.Faults.Report(FaultPart.Store, null);
    }

    // These writes wait for the first batch, so that a store locked by another program cannot hold up the start.
    private ShiftStore Tidied(ShiftStore store)
    {
        if (_hasTidied)
            return store;
        store.Writer.EndAllBut(_station.Recorder.Shift?.Id ?? _earlierShift, _context.Source);
        if (_memory.NamedModel.Choice?.Id is { } owner)
            store.Operators.Add(owner);
        _hasTidied = true;
        return store;
    }

    /// <summary>Gives the store, after passing on what is new in it.</summary>
    private ShiftStore Follow()
    {
        ShiftStore store = Open();
        if (!_hasRead)
        {
            ReadFirst(store);
        }
        else if (_operators.Poll(store.Operators) is { } loaded)
        {
            _operator = loaded.Id;
            _station.Work.Post(() => _station.Shifts.OnOperatorLoaded(loaded));
        }
        FollowBaselines(store);
        return store;
    }

    private void ReadFirst(ShiftStore store)
    {
        EarlierShift? earlier = EarlierShift.Find(store, _context, _startedAtUptime);
        (string Id, byte[] Message)[] undelivered = [.. store.Writer.Undelivered()];

        // Last of what can fail, since it tells of each change only once.
        LoadedOperator loaded = _operators.Poll(store.Operators)!;
        _hasRead = true;
        _operator = loaded.Id;
        _earlierShift = earlier?.Shift.Id;
        foreach ((string id, byte[] message) in undelivered)
            _delivery.Inherit(id, message);
        _station.Work.Post(() => _station.Shifts.OnStoreRead(earlier, loaded));
    }

    private void FollowBaselines(ShiftStore store)
    {
        (string?, long?) now = (_operator, store.Shifts.LastEndedId());
        if (_operator is null || now == _baselinesOf)
            return;
        var baselines = store.Shifts.EarlierBaselines(_operator, _context.Source, EarlierBaselines);
        _baselinesOf = now;
        _station.Work.Post(() => _station.Shifts.OnEarlierBaselines(baselines));
    }

    private ShiftStore Open()
    {
        _store ??= new ShiftStore(Folder);
        string lockPath = Path.Combine(Folder, "station.lock");
        try
        {
            Ownership.Provide(lockPath);
            _lock ??= new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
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
            _context.Faults.Report(FaultPart.Store, $"{failure.Message} Alerts go on, but nothing is recorded.");
            _store?.Dispose();
            _store = null;
        }
    }
}
