using Edge.Config.Sections;
using Edge.Host.Messages;
using Edge.Host.Mqtt;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Shifts;

/// <summary>Empties the queue into the store in one transaction. When that fails the seconds are lost, and the rest is tried again.</summary>
internal sealed class BatchWriter(WriteQueue queue, Outbox outbox, StoreSettings settings, TimeProvider time)
{
    private const int BatchesPerExpiry = 900;

    private readonly List<(OpenShift Shift, StoredSecond Second)> _seconds = [];
    private readonly List<ShiftNote> _notes = [];
    private long _batches;

    /// <summary><paramref name="open"/> gives the store, or throws.</summary>
    public void Write(Func<ShiftStore> open)
    {
        // Read first: an alert is queued here before the broker can have it.
        string? delivered = outbox.LastDelivered;
        Collect();
        OpenShift[] shifts = [.. _seconds.Select(entry => entry.Shift).Concat(_notes.Select(note => note.Shift)).Distinct()];
        OpenShift[] unwritten = [.. shifts.Where(shift => shift.Id is null)];
        try
        {
            ShiftStore store = open();
            store.InTransaction(() =>
            {
                foreach (OpenShift shift in shifts)
                    WriteShift(store, shift);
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
            Array.ForEach(unwritten, shift => shift.Id = null);
            throw;
        }
        finally
        {
            _seconds.ForEach(entry => queue.Free.Add(entry.Second));
            _seconds.Clear();
        }
    }

    private void Collect()
    {
        while (queue.Seconds.TryTake(out (OpenShift, StoredSecond) second))
            _seconds.Add(second);
        while (queue.Alerts.TryTake(out (OpenShift Shift, long Second, AlertMessage Alert) entry))
        {
            (var alert, byte[] message) =
                (new StoredAlert(entry.Alert.Id, entry.Second, entry.Alert.State.Time, entry.Alert.Alert, entry.Alert.Source), entry.Alert.ToJson());
            _notes.Add(new(entry.Shift, (store, id) => store.Writer.Add(id, alert, message)));
        }
        while (queue.Notes.TryTake(out ShiftNote note))
            _notes.Add(note);
        _notes.RemoveRange(0, Math.Max(0, _notes.Count - WriteQueue.MaxNotes));
    }

    // A shift that is missing belongs to someone who has just been forgotten, and nothing more of it is written.
    private void WriteShift(ShiftStore store, OpenShift shift)
    {
        if ((shift.Id ??= store.Writer.Begin(shift.Header)) is not { } id || !store.Writer.Exists(id))
            return;
        foreach ((_, StoredSecond second) in _seconds.Where(entry => entry.Shift == shift))
            store.Writer.Add(id, second);
        foreach (ShiftNote note in _notes.Where(note => note.Shift == shift))
            note.Write(store, id);
    }
}
