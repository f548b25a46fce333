using Edge.Config.Sections;
using Edge.Inference.Alerts;
using Edge.Station.Messages;
using Edge.Storage.Shifts;

namespace Edge.Station.Recording;

/// <summary>Empties the queue into the store in one transaction. When that fails the seconds are lost, and the rest is tried again.</summary>
internal sealed class BatchWriter(WriteQueue queue, IAlertDelivery delivery, StoreSettings settings, TimeProvider time)
{
    private const int BatchesPerExpiry = 900;

    private readonly List<(OpenShift Shift, StoredSecond Second)> _seconds = [];
    private readonly List<ShiftNote> _notes = [];
    private long _batches;

    /// <summary>What the last batch could not write.</summary>
    public IReadOnlyList<ShiftNote> Unwritten => _notes;

    /// <summary><paramref name="open"/> gives the store, or throws.</summary>
    public void Write(Func<ShiftStore> open)
    {
        // Read first: an alert is queued here before the broker can have it.
        string? delivered = delivery.LastDelivered;
        Collect();
        (OpenShift Shift, Checkpoint Checkpoint)? latest = queue.Checkpoints.Copy();
        OpenShift[] shifts = [.. _seconds.Select(entry => entry.Shift).Concat(_notes.Select(note => note.Shift)).Distinct()];
        OpenShift[] unwritten = [.. shifts.Where(shift => shift.Id is null)];
        try
        {
            ShiftStore store = open();
            store.InTransaction(() =>
            {
                foreach (OpenShift shift in shifts)
                    WriteShift(store, shift);
                if (latest is ({ Id: { } id }, var checkpoint))
                    store.Writer.SetCheckpoint(id, checkpoint.ToJson());
                if (shifts.Length == 0)
                    store.Writer.ProveWritable();
                if (delivered is not null)
                    store.Writer.Delivered(delivered);
                if (settings.KeepDays > 0 && _batches++ % BatchesPerExpiry == 0)
                    store.Writer.Expire(time.GetUtcNow().AddDays(-settings.KeepDays));
                store.Writer.Trim(settings.MaxBytes);
            });
            _notes.Clear();
        }
        catch
        {
            foreach (OpenShift shift in unwritten)
                shift.Id = null;
            throw;
        }
        finally
        {
            foreach ((_, StoredSecond second) in _seconds)
                queue.Free.Add(second);
            _seconds.Clear();
        }
    }

    private static void WriteAlert(ShiftStore store, long shift, long second, AlertMessage alert)
    {
        store.Writer.Add(shift, new StoredAlert(alert.Id, second, alert.State.Time, alert.Alert, alert.Source), alert.ToJson());
        Call call = alert.State.Tick.Watch.Call;
        store.Calls.Keep(shift, new StoredCall(
            call.Number, Math.Max(1, second - call.Seconds), alert.State.Time.AddSeconds(-call.Seconds), call.Cause, alert.State.Tick.Watch.Evidence.Names(),
            call.Highest, call.WasEscalated, call.AnsweredBy, call.AnswerSeconds * 1000));
    }

    private void Collect()
    {
        while (queue.Seconds.TryTake(out (OpenShift, StoredSecond) second))
            _seconds.Add(second);
        while (queue.Notes.TryTake(out ShiftNote note))
            _notes.Add(note);
        while (queue.Alerts.TryTake(out (OpenShift Shift, long Second, AlertMessage Alert) entry))
        {
            (OpenShift shift, long second, AlertMessage alert) = entry;
            _notes.Add(new(shift, (store, id) => WriteAlert(store, id, second, alert)));
        }
        _notes.RemoveRange(0, Math.Max(0, _notes.Count - WriteQueue.MaxNotes));
    }

    // A shift that is missing belongs to someone who has just been forgotten, and nothing more of it is written.
    private void WriteShift(ShiftStore store, OpenShift shift)
    {
        shift.Id ??= store.Writer.Begin(shift.Header);
        if (shift.Id is not { } id || !store.Writer.Exists(id))
            return;
        foreach ((_, StoredSecond second) in _seconds.Where(entry => entry.Shift == shift))
            store.Writer.Add(id, second);
        foreach (ShiftNote note in _notes.Where(note => note.Shift == shift))
            note.Write(store, id);
    }
}
