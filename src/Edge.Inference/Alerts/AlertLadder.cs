namespace Edge.Inference.Alerts;

/// <summary>The whole alert policy. Exactly one of the first five methods is called each second.</summary>
internal sealed class AlertLadder(AlertPolicy policy)
{
    // Each further acknowledgement within this time halves the silence, so that the button cannot replace attention.
    private const int RepeatWithinSeconds = 300, ShortestSilenceSeconds = 5;

    // Good signal for longer than a warm-up is a headset that works. Less may be a link that keeps dropping.
    private const int SteadySignalSeconds = 12;

    private int _lapseSeconds, _unusableSeconds, _waitingSeconds, _silenceLeft, _repeats, _sinceAcknowledged;

    public AlertStatus Status { get; private set; }

    private bool HoldsUnansweredLapse => Status is { Level: AlertLevel.Caution or AlertLevel.Warning, Acknowledged: false };

    /// <summary>The operator is seen to be well.</summary>
    public void Attentive()
    {
        CountSecond();
        (_lapseSeconds, _unusableSeconds, _waitingSeconds) = (0, 0, 0);
        Clear(AlertCause.Cleared);
    }

    public void Lapsed(AlertCause cause)
    {
        CountSecond();
        (_unusableSeconds, _waitingSeconds) = (0, 0);
        AlertLevel level = _lapseSeconds >= policy.WarningAfterSeconds ? AlertLevel.Warning
            : _lapseSeconds >= policy.CautionAfterSeconds ? AlertLevel.Caution
            : AlertLevel.Advisory;
        _lapseSeconds++;
        Status = new(level, cause, StaysSilent(Status.Level != AlertLevel.CheckHeadset));
    }

    /// <summary>There is no usable signal. Whatever stands is held without escalating, until check-headset may take its place.</summary>
    public void Unusable(AlertCause cause)
    {
        CountSecond();
        _waitingSeconds = 0;
        if (++_unusableSeconds < policy.CheckHeadsetAfterSeconds || HoldsUnansweredLapse)
            return;
        _lapseSeconds = 0;
        Status = new(AlertLevel.CheckHeadset, cause, StaysSilent(Status.Level == AlertLevel.CheckHeadset));
    }

    /// <summary>The signal is usable, but there is no verdict yet. Whatever lapse stands is held.</summary>
    public void Waiting()
    {
        CountSecond();
        if (++_waitingSeconds < SteadySignalSeconds)
            return;
        _unusableSeconds = 0;
        if (Status.Level == AlertLevel.CheckHeadset)
            Clear(AlertCause.Cleared);
    }

    /// <summary>The signal is usable, but no verdict that could clear a lapse is coming, so one that has been answered is let go.</summary>
    public void Unwatched()
    {
        Waiting();
        if (HoldsUnansweredLapse || Status.Level == AlertLevel.CheckHeadset)
            return;
        _lapseSeconds = 0;
        Clear(AlertCause.NotWatched);
    }

    /// <returns>False when nothing was sounding; a press ahead of time buys no silence.</returns>
    public bool Acknowledge()
    {
        if (!Status.IsSounding)
            return false;
        _silenceLeft = Math.Max(policy.SilenceSeconds >> Math.Min(_repeats, 16), Math.Min(ShortestSilenceSeconds, policy.SilenceSeconds));
        (_repeats, _sinceAcknowledged) = (_repeats + 1, 0);
        Status = Status with { Acknowledged = true };
        return true;
    }

    /// <summary>Whether the shift may end by itself: an operator who slumped and lost the headset must still be woken.</summary>
    public bool MayEndShift => !HoldsUnansweredLapse;

    public void EndShift()
    {
        (_lapseSeconds, _unusableSeconds, _waitingSeconds, _repeats) = (0, 0, 0, 0);
        Clear(AlertCause.ShiftEnded);
    }

    /// <summary>Takes up an alert that stood when the daemon stopped. It sounds again, since the silence cannot be timed.</summary>
    public void Resume(AlertStatus alert)
    {
        Status = alert with { Acknowledged = false };
        _unusableSeconds = alert.Level == AlertLevel.CheckHeadset ? policy.CheckHeadsetAfterSeconds : 0;
        _lapseSeconds = alert.Level switch
        {
            AlertLevel.Warning => policy.WarningAfterSeconds,
            AlertLevel.Caution => policy.CautionAfterSeconds,
            _ => 0,
        };
    }

    private bool StaysSilent(bool sameTrouble) => sameTrouble && Status.Acknowledged && _silenceLeft > 0;

    private void Clear(AlertCause why) => Status = Status.Level == AlertLevel.None ? Status : new(AlertLevel.None, why);

    private void CountSecond()
    {
        _silenceLeft = Math.Max(0, _silenceLeft - 1);
        _repeats = ++_sinceAcknowledged > RepeatWithinSeconds ? 0 : _repeats;
    }
}
