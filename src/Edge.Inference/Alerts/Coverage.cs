namespace Edge.Inference.Alerts;

/// <summary>How much of the recent past the box could see. A link that keeps dropping is as blind as one that is down.</summary>
internal record struct Coverage
{
    // So coverage is poor when the box is blind for more than two thirds of the time.
    private const int RepaidByUsableSecond = 2;

    /// <summary>Seconds of poor or absent signal since it was last usable. Warm-ups neither count nor reset it.</summary>
    public int UnusableSeconds;

    /// <summary>Rises with each second that has no verdict, warm-ups included, and falls with each that has one.</summary>
    public int BlindSeconds;

    public readonly bool IsLost(AlertPolicy policy) => UnusableSeconds >= policy.CheckHeadsetAfterSeconds || BlindSeconds >= Limit(policy);

    public readonly bool IsSteady(AlertPolicy policy) => BlindSeconds <= Limit(policy) - Durations.SteadySignal * RepaidByUsableSecond;

    public void Advance(SignalCondition signal, AlertPolicy policy)
    {
        if (signal == SignalCondition.Usable)
        {
            UnusableSeconds = 0;
            BlindSeconds = Math.Max(0, BlindSeconds - RepaidByUsableSecond);
            return;
        }
        BlindSeconds = Math.Min(Limit(policy), BlindSeconds + 1);
        if (signal != SignalCondition.WarmingUp)
            UnusableSeconds++;
    }

    private static int Limit(AlertPolicy policy) => policy.CheckHeadsetAfterSeconds + Durations.WarmUp;
}
