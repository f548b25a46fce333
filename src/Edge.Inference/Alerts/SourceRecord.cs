namespace Edge.Inference.Alerts;

/// <summary>What the watch remembers of one source of evidence: its part in the call, its rest, and what answers have taught.</summary>
internal record struct SourceRecord(string Name)
{
    private const float BudgetCallsAnHour = 4, SecondsAnHour = 3600;

    // A source this many calls over its budget is as reluctant as it can be.
    private const float MostSurplusCalls = 5;

    /// <summary>Whether it has called since the latest call began.</summary>
    public bool IsInCall;

    /// <summary>Whether everything that it said in that call may be adapted.</summary>
    public bool Adapts;

    public int RestSecondsLeft;

    /// <summary>Rests since it last had nothing to call about.</summary>
    public int RestsInARow;

    /// <summary>Promptly answered calls, less those that the budget has allowed since.</summary>
    public float SurplusCalls;

    /// <summary>Prompt answers in a row to calls that it alone raised.</summary>
    public int PromptAnswers;

    /// <summary>Whether the operator answered its call during the last second.</summary>
    public bool WasJustAnswered;

    /// <summary>From 0, as eager as it was made, to 1. One call proves nothing, so the first is free.</summary>
    public readonly float Reluctance => Math.Max(0, SurplusCalls - 1) / (MostSurplusCalls - 1);

    /// <returns>Whether it may raise or feed an alert in this second.</returns>
    public bool Advance(Assessment said)
    {
        WasJustAnswered = false;
        SurplusCalls = Math.Max(0, SurplusCalls - BudgetCallsAnHour / SecondsAnHour);
        RestSecondsLeft = Math.Max(0, RestSecondsLeft - 1);
        if (said.Opinion != Opinion.Nothing && !said.Calls)
            RestsInARow = 0;
        return said.Calls && (RestSecondsLeft == 0 || said.IsUrgent);
    }

    public void Join(Assessment said)
    {
        Adapts = said.Adapts && (Adapts || !IsInCall);
        IsInCall = true;
    }

    public void Rest(AlertPolicy policy)
    {
        RestSecondsLeft = policy.SilenceAfter(RestsInARow, Durations.ShortestRest);
        RestsInARow++;
    }

    public void LearnFromPromptAnswer(bool calledAlone)
    {
        if (!Adapts)
            return;
        SurplusCalls = Math.Min(MostSurplusCalls, SurplusCalls + 1);
        if (calledAlone)
            PromptAnswers++;
    }

    public void Unlearn()
    {
        SurplusCalls = 0;
        PromptAnswers = 0;
    }
}
