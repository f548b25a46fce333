namespace Edge.Inference.Labels;

public enum TaskDifficulty
{
    /// <summary>The task before has ended, and no other has begun.</summary>
    None,
    Easy,
    Hard,
}

/// <summary>The start of a task, which lasts until the next marker.</summary>
public readonly record struct TaskMarker(double Seconds, TaskDifficulty Difficulty);

/// <summary>Choi's (2014) labels: an operator is attentive during a hard task, and not during an easy one.</summary>
public static class TaskLabeller
{
    /// <summary>Reads <c>easy</c>, <c>hard</c> (or <c>difficult</c>) and <c>none</c> (or <c>end</c>), in any case.</summary>
    public static bool TryParseDifficulty(string text, out TaskDifficulty difficulty)
    {
        TaskDifficulty? parsed = text.Trim().ToUpperInvariant() switch
        {
            "EASY" => TaskDifficulty.Easy,
            "HARD" or "DIFFICULT" => TaskDifficulty.Hard,
            "NONE" or "END" => TaskDifficulty.None,
            _ => null,
        };
        difficulty = parsed ?? TaskDifficulty.None;
        return parsed is not null;
    }

    /// <summary>
    /// Covers 0 to <paramref name="endSeconds"/>. Markers may come in any order; of two at one time the later given wins.
    /// The first <paramref name="settleSeconds"/> after a change of difficulty are left out, as the operator is still changing over.
    /// </summary>
    /// <exception cref="InvalidDataException">A time is not a finite number.</exception>
    public static Labelling Label(IEnumerable<TaskMarker> markers, double endSeconds, double settleSeconds = 5)
    {
        if (!double.IsFinite(endSeconds) || !(settleSeconds >= 0))
            throw new InvalidDataException("Task labels need a finite end, and a settling time of 0 s or more.");
        var changes = new SortedDictionary<double, TaskDifficulty>();
        foreach (var (index, marker) in markers.Index())
        {
            if (!double.IsFinite(marker.Seconds))
                throw new InvalidDataException($"Task marker {index + 1} has no time. Give it in seconds from the start of the shift.");
            changes[marker.Seconds] = marker.Difficulty;
        }

        var pieces = new List<LabelSpan>();
        var task = new TaskMarker(double.NegativeInfinity, TaskDifficulty.None);
        foreach (var (seconds, difficulty) in changes.Where(change => change.Value != task.Difficulty))
        {
            Finish(seconds);
            task = new(seconds, difficulty);
        }
        Finish(endSeconds);
        return new(pieces);

        void Finish(double until)
        {
            double settled = task.Difficulty == TaskDifficulty.None ? task.Seconds : Math.Min(until, task.Seconds + settleSeconds);
            Add(task.Seconds, settled, SpanKind.Settling);
            Add(settled, until, task.Difficulty switch
            {
                TaskDifficulty.Hard => SpanKind.Attentive,
                TaskDifficulty.Easy => SpanKind.Inattentive,
                _ => SpanKind.NoTask,
            });
        }

        void Add(double start, double end, SpanKind kind) => pieces.Add(new(Math.Max(0, start), Math.Min(endSeconds, end), kind));
    }
}
