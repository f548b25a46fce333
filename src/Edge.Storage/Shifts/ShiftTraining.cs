using Edge.Dsp.Frames;
using Edge.Inference.Training;

namespace Edge.Storage.Shifts;

/// <summary>Gathers an operator's labelled shifts into a training set.</summary>
public static class ShiftTraining
{
    // The newest hour of each class: enough to learn from, and a bound on a small board's memory.
    private const int MaxSecondsPerClass = 3600;

    /// <summary>Only shifts like the newest labelled one are used: the same electrodes, and simulated or not alike.</summary>
    public static TrainingSet Gather(ShiftStore store, IEnumerable<Shift> shifts)
    {
        var set = new TrainingSet();
        int[] room = [MaxSecondsPerClass, MaxSecondsPerClass];
        Shift? newest = null;
        foreach (Shift shift in shifts.OrderByDescending(shift => shift.Id))
        {
            IReadOnlyList<StoredLabel> labels = store.Labels.Of(shift.Id);
            if (labels.Count == 0 || shift.Channels.Count == 0)
                continue;
            newest ??= shift;
            set.Simulated = newest.Source == ShiftSource.Simulated;
            if (shift.IsLike(newest) && room.Any(left => left > 0))
                Add(set, shift, store.Shifts.Seconds(shift.Id), ByTrust(labels, shift.Seconds), room);
        }
        return set;
    }

    // A second takes a label that covers the whole of it.
    private static StoredLabel?[] ByTrust(IReadOnlyList<StoredLabel> labels, long seconds)
    {
        var bySecond = new StoredLabel?[seconds + 1];
        foreach (StoredLabel label in labels.OrderByDescending(label => label.Source))
        {
            for (long second = (long)Math.Ceiling(Math.Max(0, label.StartSeconds)) + 1; second <= Math.Min(label.EndSeconds, seconds); second++)
                bySecond[second] = label;
        }
        return bySecond;
    }

    private static void Add(TrainingSet set, Shift shift, IEnumerable<StoredSecond> seconds, StoredLabel?[] labels, int[] room)
    {
        (StoredLabel? Label, long Second, Action<Frame>? Append) run = default;
        foreach (StoredSecond second in seconds)
        {
            // A second with fewer frames holds a gap, which no stretch may span.
            if (labels.ElementAtOrDefault((int)second.Second) is not { } label
                || second.TrainingFrames(shift.Channels.Count) is not { Length: Frame.RateHz } frames
                || room[label.Inattentive ? 1 : 0]-- <= 0)
            {
                continue;
            }
            run = (label, second.Second, label == run.Label && second.Second == run.Second + 1 ? run.Append : set.Begin(label.Inattentive, shift.Channels));
            Array.ForEach(frames, run.Append!);
        }
    }
}
