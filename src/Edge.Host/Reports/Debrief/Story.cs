using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using MathNet.Numerics.Statistics;
using static Edge.Host.Reports.ReportPage;

namespace Edge.Host.Reports.Debrief;

/// <summary>What happened in a shift, in a few sentences. It reports, and passes no judgement.</summary>
internal static class Story
{
    /// <summary>A change between the halves of a shift is remarked on when it is this many times over, and large enough to matter.</summary>
    private const double NotableFactor = 2;

    private const double NotableRecoverySeconds = 10;
    private const double NotableAnswerSeconds = 3;
    private const int FewestCallsForTrend = 4;

    /// <summary>A rate from less time than this would mostly be chance.</summary>
    private const int ShortestSecondsForRate = 1800;

    public static string[] Of(ShiftAccount account)
    {
        ShiftCall[] calls = [.. account.Calls.Where(call => call.IsAboutAttention)];
        int watched = account.Watched.Count();
        string?[] sentences =
        [
            $"{account.Shift.Operator ?? "The operator"} was watched for {Spoken(watched)} of {Spoken(account.Seconds)}.",
            watched == 0 && calls.Length == 0 ? null : HowOften(calls, watched, account.IsShadow),
            HowFar(calls, account.Calls),
            WhoAnswered([.. calls.Where(call => !call.IsShadow)]),
            Growth("The time to answer", [.. calls.Select(call => call.AnswerSeconds).OfType<double>()], NotableAnswerSeconds),
            Growth("The time to recover", [.. calls.Select(call => (double?)call.RecoverySeconds).OfType<double>()], NotableRecoverySeconds),
            Bunching(calls, account.Seconds),
            Fatigue(account.Moments),
            Headset(account.Calls),
        ];
        return [.. sentences.OfType<string>()];
    }

    private static string HowOften(ShiftCall[] calls, int watchedSeconds, bool shadow)
    {
        if (calls.Length == 0)
            return shadow ? "The box would not have called." : "The box saw no lapse to call for.";
        string rate = watchedSeconds < ShortestSecondsForRate ? "" : $" ({3600.0 * calls.Length / watchedSeconds:0.0} an hour)";
        if (shadow)
            return $"The box would have called {Times(calls.Length)}{rate}.";
        IEnumerable<string> causes = calls.CountBy(call => call.Cause).OrderByDescending(cause => cause.Value)
            .Select(cause => $"{CallWords.NameOf(cause.Key).ToLowerInvariant()}{(cause.Value == calls.Length ? "" : $" ({cause.Value})")}");
        return $"The box called {Times(calls.Length)}{rate}, for {string.Join(", ", causes)}.";
    }

    private static string? HowFar(ShiftCall[] calls, ShiftCall[] ofAnyCause)
    {
        ShiftCall[] escalated = [.. ofAnyCause.Where(call => call.WasEscalated)];
        string? escalation = escalated.Length == 0
            ? null
            : $"The supervisor was called {Times(escalated.Length)}, {(escalated.Length == 1 ? "" : "first ")}for the call at {Elapsed(escalated[0].Second)}.";
        if (calls.All(call => call.IsShadow))
            return escalation;
        int sounded = calls.Count(call => call.Sounded);
        int warnings = calls.Count(call => call.Highest == AlertLevel.Warning);
        string sound = sounded == 0 ? "None made a sound." : $"{sounded} sounded, and {(warnings == 0 ? "none" : warnings)} reached a warning.";
        return $"{sound} {escalation}".TrimEnd();
    }

    private static string? WhoAnswered(ShiftCall[] calls)
    {
        if (calls.Length == 0)
            return null;
        double[] answers = [.. calls.Where(call => call.AnsweredBy is not null).Select(call => call.AnswerSeconds ?? 0)];
        string who = calls.Any(call => call.AnsweredBy == Responder.Simulated) ? "A simulated operator" : "The operator";
        string own = answers.Length == 0 ? $"{who} answered none." : $"{who} answered {answers.Length} of {calls.Length}, typically in {answers.Median():0} s.";
        string[] others = [.. calls.Select(call => call.SilencedBy).OfType<string>()];
        string count = others.Length == 1 ? "1 was" : $"{others.Length} were";
        return others.Length == 0 ? own : $"{own} {count} silenced from {string.Join(", ", others.Distinct())}.";
    }

    // The median of the earlier half against that of the later. With an odd number, the middle one is in neither.
    private static string? Growth(string what, double[] seconds, double notableSeconds)
    {
        int half = seconds.Length / 2;
        if (half == 0)
            return null;
        double early = seconds[..half].Median();
        double late = seconds[^half..].Median();
        return late >= NotableFactor * early && late - early >= notableSeconds ? $"{what} grew from {early:0} s to {late:0} s." : null;
    }

    private static string? Bunching(ShiftCall[] calls, long shiftSeconds)
    {
        int late = calls.Count(call => call.Second > shiftSeconds / 2);
        int early = calls.Length - late;
        return late >= FewestCallsForTrend && late >= NotableFactor * early ? $"Calls came more often in the second half: {late} against {early}." : null;
    }

    private static string? Fatigue(Moment[] moments)
    {
        Moment[] known = [.. moments.Where(moment => moment.Fatigue is not null)];
        Moment[] tired = [.. known.Where(moment => moment.Fatigue?.Level == FatigueLevel.Tired)];
        if (tired.Length > 0)
            return $"Fatigue first read tired at {Elapsed(tired[0].Second)}, and did so for {Spoken(tired.Length)} in all.";
        if (Array.Find(known, moment => moment.Fatigue?.Level == FatigueLevel.Tiring) is { } tiring)
            return $"Fatigue first read tiring at {Elapsed(tiring.Second)}, and never tired.";
        return known.Length > 0 ? "Fatigue read fresh throughout." : null;
    }

    private static string? Headset(ShiftCall[] calls)
    {
        int losses = calls.Count(call => call.Cause is AlertCause.NoHeadset or AlertCause.PoorSignal);
        return losses == 0 ? null : $"The headset needed attention {Times(losses)}.";
    }

    private static string Times(int count) => count switch { 1 => "once", 2 => "twice", _ => $"{count} times" };

    private static string Spoken(long seconds) => seconds switch
    {
        < 120 => $"{seconds} s",
        < 3600 => $"{seconds / 60} min",
        _ => $"{seconds / 3600} h {seconds / 60 % 60} min",
    };
}
