namespace Edge.Network.History.Messages;

/// <summary>A question for one box about its stored shifts.</summary>
internal sealed record HistoryRequest
{
    /// <summary>The digests of the shifts that began from <see cref="From"/> and before <see cref="To"/>, in Unix milliseconds.</summary>
    public const string AskShifts = "shifts";

    /// <summary>What happened in one shift, and its calls.</summary>
    public const string AskDebrief = "debrief";

    /// <summary>The chart of one shift, from second <see cref="From"/> to second <see cref="To"/>.</summary>
    public const string AskChart = "chart";

    /// <summary>The page that <c>report</c> writes.</summary>
    public const string AskReport = "report";

    /// <summary>Stores a verdict on the call at <see cref="Second"/>. A null verdict withdraws the review.</summary>
    public const string AskReview = "review";

    /// <summary>Names the topic of the reply.</summary>
    public string? Id { get; init; }

    public string? Ask { get; init; }

    public long? From { get; init; }

    public long? To { get; init; }

    public long? Shift { get; init; }

    public long? Second { get; init; }

    public string? Verdict { get; init; }

    public string? Note { get; init; }

    public string? Reviewer { get; init; }
}
