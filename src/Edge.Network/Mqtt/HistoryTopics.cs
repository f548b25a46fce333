namespace Edge.Network.Mqtt;

/// <summary>History is personal, so its topics lie outside <c>attention/#</c>, all of which a display account may read.</summary>
internal static class HistoryTopics
{
    public const string Root = "attention-history";

    private const int LongestId = 64;

    public static string Request(string station) => $"{Root}/{station}/request";

    public static string Reply(string station, string id) => $"{Root}/{station}/reply/{id}";

    public static bool IsRequestId(string? id) => id is { Length: > 0 and <= LongestId } && id.All(c => char.IsAsciiLetterOrDigit(c) || c == '-');

    public static bool Holds(string topic) => topic.StartsWith($"{Root}/", StringComparison.Ordinal);
}
