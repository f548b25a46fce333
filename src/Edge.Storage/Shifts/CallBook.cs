using Edge.Inference.Alerts;

namespace Edge.Storage.Shifts;

/// <summary>One call, with the evidence behind it and what the operator did about it.</summary>
/// <param name="Number">Tells it from the shift's other calls.</param>
/// <param name="Second">The second of the shift in which it began.</param>
/// <param name="Time">The box's clock then.</param>
/// <param name="Cause">The gravest cause that it had.</param>
/// <param name="Evidence">The names of the sources that called.</param>
/// <param name="Level">The highest step that it reached.</param>
/// <param name="WasEscalated">Whether it went to the supervisor.</param>
/// <param name="Answer">The operator's first answer. A remote acknowledgement is none.</param>
/// <param name="AnswerMs">From the first light to that answer, to a sixth of a second.</param>
internal sealed record StoredCall(
    int Number, long Second, DateTimeOffset Time, AlertCause Cause, IReadOnlyList<string> Evidence, AlertLevel Level, bool WasEscalated,
    Responder? Answer, double? AnswerMs);

/// <summary>The calls of stored shifts.</summary>
internal sealed class CallBook(Database database)
{
    /// <summary>Adds the call, or brings it up to date. When it began never changes.</summary>
    public void Keep(long shift, StoredCall call) => database.RunNamed(
        """
        INSERT INTO calls (shift, number, second, time_ms, cause, evidence, level, escalated, answer, answer_ms)
        VALUES ($shift, $number, $second, $time_ms, $cause, $evidence, $level, $escalated, $answer, $answer_ms)
        ON CONFLICT DO UPDATE SET
            cause = $cause, evidence = iif($evidence = '', evidence, $evidence),
            level = $level, escalated = $escalated, answer = $answer, answer_ms = $answer_ms
        """,
        ("shift", shift),
        ("number", call.Number),
        ("second", call.Second),
        ("time_ms", call.Time.ToUnixTimeMilliseconds()),
        ("cause", (int)call.Cause),
        ("evidence", string.Join(' ', call.Evidence)),
        ("level", (int)call.Level),
        ("escalated", call.WasEscalated),
        ("answer", call.Answer?.ToString().ToLowerInvariant()),
        ("answer_ms", call.AnswerMs));

    /// <summary>In order. A shift from a version 1 store has only its alerts.</summary>
    public IReadOnlyList<StoredCall> Of(long shift) => [.. database.Rows(
        "SELECT number, second, time_ms, cause, evidence, level, escalated, answer, answer_ms FROM calls WHERE shift = ?1 ORDER BY number",
        row => new StoredCall(
            row.GetInt32(0), row.GetInt64(1), row.Time(2), (AlertCause)row.GetInt32(3), row.GetString(4).Split(' ', StringSplitOptions.RemoveEmptyEntries),
            (AlertLevel)row.GetInt32(5), row.GetBoolean(6), row.Text(7) is { } answer ? Enum.Parse<Responder>(answer, ignoreCase: true) : null, row.Real(8)),
        shift)];
}
