namespace Edge.Network.History.Figures;

/// <summary>What a site's shifts of one mode, shadow or not, say about how often the box calls and how often it is right.</summary>
internal sealed record Trial(string Name, bool EnoughHours, IReadOnlyList<string> Sentences)
{
    /// <summary>The rate that the box adapts towards.</summary>
    public const double BudgetCallsPerHour = 4;

    /// <summary>At the budget, ten hours give forty calls, which place the rate within about a third.</summary>
    public const double FewestHours = 10;

    /// <summary>Fewer cannot show how much shifts differ.</summary>
    public const int FewestShifts = 3;

    /// <summary>Twenty place the share within about a fifth.</summary>
    public const int FewestJudged = 20;

    public static Trial Of(Totals totals, bool shadow)
    {
        bool enough = totals.WatchedHours >= FewestHours && totals.Shifts >= FewestShifts;
        return new(totals.Name, enough, [RateOf(totals, shadow), enough ? AgainstBudget(totals.CallsPerHour!) : TooFew(), ShareOf(totals)]);
    }

    private static string RateOf(Totals totals, bool shadow)
    {
        if (totals.CallsPerHour is not { } rate)
            return "Nobody was watched in these shifts.";
        string shifts = totals.Shifts == 1 ? "1 shift" : $"{totals.Shifts} shifts";
        return $"In {totals.WatchedHours:0.0} hours watched over {shifts}, the box {(shadow ? "would have called" : "called")} "
            + $"{rate.Value:0.0} times an hour (95% interval {rate.Low:0.0} to {rate.High:0.0}).";
    }

    private static string TooFew() => $"There are too few hours to tell: a trial needs {FewestHours} hours over at least {FewestShifts} shifts.";

    private static string AgainstBudget(Interval rate)
    {
        if (rate.High <= BudgetCallsPerHour)
            return $"That is within the budget of {BudgetCallsPerHour} calls an hour.";
        return rate.Low > BudgetCallsPerHour
            ? $"That is over the budget of {BudgetCallsPerHour} calls an hour."
            : $"There are too few hours to tell whether that is within the budget of {BudgetCallsPerHour} calls an hour.";
    }

    private static string ShareOf(Totals totals)
    {
        if (totals.Calls == 0)
            return "There is no call to review.";
        long judged = totals.Right + totals.False;
        string rest = $"Unsure: {totals.Unsure}. Not reviewed: {Math.Max(0, totals.Calls - judged - totals.Unsure)}.";
        if (totals.ShareRight is not { } share)
            return $"No call has been judged right or false yet. {rest}";
        string caveat = judged < FewestJudged ? $" That is too few to tell: judge at least {FewestJudged}." : "";
        return $"Judged right: {totals.Right} of {judged}, or {share.Value:0%} (95% interval {share.Low:0%} to {share.High:0%}).{caveat} {rest}";
    }
}
