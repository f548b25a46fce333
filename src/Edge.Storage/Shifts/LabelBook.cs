using Edge.Inference.Labels;

namespace Edge.Storage.Shifts;

/// <summary>In order of trust: where two disagree, the earlier wins. It is stored by name.</summary>
public enum LabelSource
{
    Calibration,
    Task,
    Flight,

    /// <summary>A supervisor's verdict on a call. It comes last because it is chosen by what the detector already said.</summary>
    Review,
}

/// <summary>Times are seconds into the shift.</summary>
public sealed record StoredLabel(LabelSource Source, double StartSeconds, double EndSeconds, bool Inattentive);

/// <summary>The labels of stored shifts, and the task markers that came during them.</summary>
public sealed class LabelBook
{
    private readonly Database _database;

    internal LabelBook(Database database) => _database = database;

    public IReadOnlyList<StoredLabel> Of(long shift) => [.. _database.Rows(
        "SELECT source, start_s, end_s, inattentive FROM labels WHERE shift = ?1 ORDER BY start_s",
        row => new StoredLabel(Enum.Parse<LabelSource>(row.GetString(0)), row.GetDouble(1), row.GetDouble(2), row.GetBoolean(3)), shift)];

    /// <summary>Joins the label to a like one that ends where it starts, or else adds it.</summary>
    public void Extend(long shift, StoredLabel label)
    {
        const string Join = "UPDATE labels SET end_s = ?4 WHERE shift = ?1 AND source = ?2 AND end_s = ?3 AND inattentive = ?5";
        if (_database.Run(Join, shift, label.Source.ToString(), label.StartSeconds, label.EndSeconds, label.Inattentive) == 0)
            Add(shift, label);
    }

    private void Add(long shift, StoredLabel label) => _database.Run(
        "INSERT INTO labels VALUES (?1, ?2, ?3, ?4, ?5)", shift, label.Source.ToString(), label.StartSeconds, label.EndSeconds, label.Inattentive);

    /// <summary>Replaces the shift's labels from this source, and leaves the others.</summary>
    public void Replace(long shift, LabelSource source, Labelling labelling) => _database.InTransaction(() =>
    {
        _database.Run("DELETE FROM labels WHERE shift = ?1 AND source = ?2", shift, source.ToString());
        foreach (LabelSpan span in labelling.Spans.Where(span => span.IsLabelled))
            Add(shift, new StoredLabel(source, span.StartSeconds, span.EndSeconds, span.Kind == SpanKind.Inattentive));
    });

    public IReadOnlyList<TaskMarker> Markers(long shift) => [.. _database.Rows(
        "SELECT second, difficulty FROM markers WHERE shift = ?1 ORDER BY rowid", row => new TaskMarker(row.GetDouble(0), (TaskDifficulty)row.GetInt32(1)),
            shift)];

    public void Add(long shift, TaskMarker marker) => _database.Run("INSERT INTO markers VALUES (?1, ?2, ?3)", shift, marker.Seconds, (int)marker.Difficulty);
}
