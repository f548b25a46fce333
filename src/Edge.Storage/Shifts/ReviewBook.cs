namespace Edge.Storage.Shifts;

/// <summary>What a supervisor made of a call. It is stored by name.</summary>
internal enum ReviewVerdict
{
    Right,
    False,
    Unsure,
}

/// <summary>A review of the call that began <c>Second</c> seconds into its shift.</summary>
internal sealed record Review(long Second, ReviewVerdict Verdict, string Note, string? Reviewer, DateTimeOffset Time);

/// <summary>The reviews of calls, one for each. They go with their shift, and so with its operator.</summary>
internal sealed class ReviewBook(Database database)
{
    public const int LongestNote = 500;

    public IReadOnlyList<Review> Of(long shift) => [.. database.Rows(
        "SELECT second, verdict, note, reviewer, time_ms FROM reviews WHERE shift = ?1 ORDER BY second",
        row => new Review(row.GetInt64(0), Enum.Parse<ReviewVerdict>(row.GetString(1)), row.GetString(2), row.Text(3), row.Time(4)), shift)];

    /// <summary>Replaces any earlier review of the same call.</summary>
    public void Keep(long shift, Review review)
    {
        if (review.Note.Length > LongestNote || review.Note.Any(char.IsControl))
            throw new InvalidDataException($"a note must be one line of at most {LongestNote} characters.");
        database.InsertOrReplace(
            "reviews",
            ("shift", shift),
            ("second", review.Second),
            ("verdict", review.Verdict.ToString()),
            ("note", review.Note),
            ("reviewer", review.Reviewer),
            ("time_ms", review.Time.ToUnixTimeMilliseconds()));
    }

    public void Withdraw(long shift, long second) => database.Run("DELETE FROM reviews WHERE shift = ?1 AND second = ?2", shift, second);
}
