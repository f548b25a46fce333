using Edge.Station.Messages;
using Edge.Station.Threading;
using Edge.Storage.Shifts;

namespace Edge.Station.Recording;

/// <summary>Something to write about a shift, given the shift's id.</summary>
internal readonly record struct ShiftNote(OpenShift Shift, Action<ShiftStore, long> Write);

/// <summary>The bounded queues between the station's thread and the store's thread. Seconds go round a fixed pool.</summary>
internal sealed class WriteQueue
{
    // A kill loses at most the batch that is waiting and the second in progress.
    public const int SecondsPerBatch = 4;

    public const int MaxNotes = 1000;

    public const int ChannelsWithoutGrowing = 19;

    private const int PoolSize = 128;

    public WriteQueue(string bootId)
    {
        Checkpoints = new CheckpointSlot(bootId);
        for (int i = 0; i < PoolSize; i++)
            Free.Add(new StoredSecond(ChannelsWithoutGrowing));
    }

    public Ring<StoredSecond> Free { get; } = new(PoolSize);

    public Ring<(OpenShift Shift, StoredSecond Second)> Seconds { get; } = new(PoolSize);

    public Ring<(OpenShift Shift, long Second, AlertMessage Alert)> Alerts { get; } = new(128);

    public Ring<ShiftNote> Notes { get; } = new(MaxNotes);

    public CheckpointSlot Checkpoints { get; }

    public AutoResetEvent Due { get; } = new(false);

    public bool IsDue => Seconds.Count >= SecondsPerBatch || Alerts.Count + Notes.Count > 0;
}
