namespace Edge.Network.History.Messages;

/// <summary>A box's answer. It holds an error or the one part that was asked for; a stored review is answered with neither.</summary>
internal sealed record HistoryReply
{
    public string? Error { get; init; }

    public IReadOnlyList<ShiftDigest>? Shifts { get; init; }

    public DebriefView? Debrief { get; init; }

    public ChartView? Chart { get; init; }

    public string? Report { get; init; }
}

/// <summary>One shift, reduced to what summaries need. Its source is <c>headset</c>, <c>replay</c> or <c>simulated</c>.</summary>
internal sealed record ShiftDigest(
    long Id, string? Operator, string Source, bool Shadow, long StartedMs, long Seconds, bool Ended, IReadOnlyList<HourDigest> Hours);

/// <summary>One hour of a shift, counted from 0. In shadow mode its calls are those that would have been made.</summary>
internal sealed record HourDigest(int Hour, int WatchedSeconds, int TiredSeconds, int Calls, int Sounded, int Escalated, int Right, int False, int Unsure);

internal sealed record DebriefView(
    string? Operator, long StartedMs, long Seconds, bool Ended, IReadOnlyList<string> Flags, IReadOnlyList<string> Story, IReadOnlyList<CallView> Calls);

/// <summary>A call as a page lists it. <c>Why</c>, <c>Reached</c> and <c>Answer</c> are words for people.</summary>
internal sealed record CallView(
    long Second, long TimeMs, string Why, string Reached, string Answer, long? RecoverySeconds, bool Reviewable,
    string? Verdict, string? Note, string? Reviewer);

/// <summary>Lanes over the same seconds and the same columns. A cell is a letter of <c>strip.js</c>, or a dot where nothing is stored.</summary>
internal sealed record ChartView(long From, long To, string Cells, IReadOnlyList<LaneView> Lanes);

internal sealed record LaneView(string Name, double Low, double High, IReadOnlyList<double?> Values);
