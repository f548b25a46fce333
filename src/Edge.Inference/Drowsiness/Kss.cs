namespace Edge.Inference.Drowsiness;

/// <summary>A prompt for a rating, at a time in seconds of signal. The rating is null if it went unanswered.</summary>
public readonly record struct KssPrompt(double Seconds, int? Rating);

public readonly record struct KssSpan(double StartSeconds, double EndSeconds, int Rating);

/// <summary>The Karolinska Sleepiness Scale, from 1 (extremely alert) to 9 (fighting sleep), as Jeong et al. 2019 use it.</summary>
public static class Kss
{
    public const int Lowest = 1, Highest = 9, LowestDrowsy = 7;

    /// <summary>An answer counts for this long after its prompt. Answering rouses the operator, so that signal is never labelled.</summary>
    public const double AnswerSeconds = 10;

    /// <summary>The level, from 0, that holds a rating: 1-6 and 7-9 for two classes; 1-2, 3-4, 5-6, 7-8 and 9 for five.</summary>
    public static int LevelOf(int rating, int classes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rating, Lowest);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rating, Highest);
        return classes == 5 ? (rating - 1) / 2 : rating >= LowestDrowsy ? 1 : 0;
    }

    /// <summary>Such as <c>7-8</c>.</summary>
    public static string Name(int level, int classes) => RatingsOf(level, classes) is var (from, to) && from < to ? $"{from}-{to}" : $"{from}";

    /// <summary>Each rating labels the time before its prompt, as far back as <paramref name="reachSeconds"/> or the previous answer.</summary>
    /// <param name="prompts">Those of one shift.</param>
    /// <param name="unansweredIsNine">The paper's rule. It is off by default, because a busy pilot misses prompts too.</param>
    /// <param name="reachSeconds">The paper's trials last a minute.</param>
    public static IReadOnlyList<KssSpan> Label(IEnumerable<KssPrompt> prompts, bool unansweredIsNine = false, double reachSeconds = 60)
    {
        List<KssSpan> spans = [];
        double free = 0;
        foreach ((double seconds, int? answer) in prompts.OrderBy(prompt => prompt.Seconds))
        {
            if (answer is < Lowest or > Highest)
                throw new InvalidDataException($"the rating at {seconds} s is {answer}. A KSS rating is from {Lowest} to {Highest}.");
            double start = Math.Max(free, seconds - reachSeconds);
            if (start < seconds && (answer is not null || unansweredIsNine))
                spans.Add(new(start, seconds, answer ?? Highest));
            free = seconds + AnswerSeconds;
        }
        return spans;
    }

    internal static (int From, int To) RatingsOf(int level, int classes) =>
        classes == 5 ? (2 * level + 1, Math.Min(2 * level + 2, Highest)) : level == 0 ? (Lowest, LowestDrowsy - 1) : (LowestDrowsy, Highest);
}
