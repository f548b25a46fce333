namespace Edge.Inference.Alerts;

/// <summary>What the ladder is told of one second.</summary>
/// <param name="Signal">How the EEG is.</param>
/// <param name="Concern">The gravest of what the sources that are not resting say.</param>
/// <param name="IsSettled">Every source behind the call says well, and none says doubt or lapse.</param>
/// <param name="NeedsAnswer">No evidence can end the call, because the watch does not know whose it is.</param>
/// <param name="MayBeFlying">False lets check-headset stay a chirp.</param>
internal readonly record struct LadderInput(SignalCondition Signal, Assessment Concern, bool IsSettled, bool NeedsAnswer, bool MayBeFlying);

/// <summary>A silent light, then a sound, then someone else's alarm, as on a ship's bridge (IMO MSC.128(75)).</summary>
internal sealed class AlertLadder(AlertPolicy policy, WatchState watch)
{
    public AlertStatus Status => new(Now.Level, Now.Cause, Now.IsSilenced);

    public bool AwaitsAnswer => Now.Level != AlertLevel.None && !Now.IsAnswered;

    /// <summary>Whether it is on the steps from advisory to warning.</summary>
    public bool IsClimbing => Now.Level is not (AlertLevel.None or AlertLevel.CheckHeadset);

    private ref LadderState Now => ref watch.Ladder;

    private bool IsAboutSignal => Now.Cause is AlertCause.NoHeadset or AlertCause.PoorSignal;

    private int DoubtDelay => Now.IsOnlyDoubt ? Durations.DoubtDelay : 0;

    public void Advance(in LadderInput input)
    {
        CountSecond();
        if (input.Concern.Calls)
            Raise(input.Concern);
        else if (IsClimbing)
            Hold(input);
        else
            WatchSignal(input);
        Now.WasUrgentLastSecond = input.Concern.IsUrgent;
    }

    /// <summary>The operator's own answer. It puts out an advisory, and silences anything else.</summary>
    public void Answer(Responder by, float secondsSinceTick)
    {
        if (Now.Call.AnsweredBy is null)
            Now.Call = Now.Call with { AnsweredBy = by, AnswerSeconds = Now.Call.Seconds + secondsSinceTick };
        if (Now.Level == AlertLevel.Advisory)
        {
            Clear(AlertCause.Answered);
            return;
        }
        Silence();
        Now.IsAnswered = true;
        Now.UnansweredSeconds = 0;
        Now.IsEscalated = false;
        Now.IsTaken = false;
    }

    public void Silence()
    {
        Now.SilenceSecondsLeft = policy.SilenceAfter(Now.RecentSilences, Durations.ShortestSilence);
        Now.RecentSilences++;
        Now.SecondsSinceSilenced = 0;
        Now.IsSilenced = true;
    }

    public void SoundAgain()
    {
        Now.IsSilenced = false;
        Now.IsAnswered = false;
    }

    public void Clear(AlertCause why)
    {
        if (Now.Level != AlertLevel.None)
            Now = Blank() with { Cause = why, Call = Now.Call };
    }

    /// <summary>Takes up an alert of which only the level and cause are known.</summary>
    public void Adopt(AlertStatus alert)
    {
        BeginCall(alert.Level, alert.Cause);
        Now.ClockSeconds = alert.Level switch
        {
            AlertLevel.Warning => policy.WarningAfterSeconds,
            AlertLevel.Caution => policy.CautionAfterSeconds,
            _ => 0,
        };
    }

    private void Raise(Assessment concern)
    {
        if (!IsClimbing)
        {
            // A chirp that went unanswered must not give way to a silent light.
            bool chirpIsUnanswered = AwaitsAnswer;
            BeginCall(AlertLevel.Advisory, concern.Cause);
            Now.IsOnlyDoubt = concern.Opinion == Opinion.Doubt;
            Now.ClockSeconds = chirpIsUnanswered ? policy.CautionAfterSeconds + DoubtDelay : 0;
        }

        bool becomesUrgent = concern.IsUrgent && !Now.WasUrgentLastSecond;
        if (becomesUrgent || IsAboutSignal || (Now.IsOnlyDoubt && concern.Opinion == Opinion.Lapse))
            SetCause(concern.Cause);
        Now.IsOnlyDoubt &= concern.Opinion == Opinion.Doubt;
        Now.IsUrgent |= concern.IsUrgent;
        Now.QuietSeconds = 0;
        if (becomesUrgent || Now.SilenceSecondsLeft == 0)
            SoundAgain();
        Climb();
    }

    // No source is calling in this second, and a lapse stands.
    private void Hold(in LadderInput input)
    {
        bool isSettled = input.IsSettled && (!IsAboutSignal || watch.Coverage.IsSteady(policy));
        bool mayEnd = !Now.IsEscalated && !input.NeedsAnswer;
        if (mayEnd && isSettled)
        {
            Clear(AlertCause.Cleared);
        }
        else if (mayEnd && watch.Shift.IsPaused && !Status.IsSounding)
        {
            Clear(AlertCause.NotWatched);
        }
        else if (Now.IsAnswered)
        {
            HoldAnswered(input.Signal);
        }
        else
        {
            // An operator who slumps takes the headset with them, so the clock runs whether or not there is signal.
            if (Now.SilenceSecondsLeft == 0)
                SoundAgain();
            Climb();
        }
    }

    private void HoldAnswered(SignalCondition signal)
    {
        if (watch.Coverage.IsLost(policy) && IsAboutSignal)
        {
            Now.Level = AlertLevel.CheckHeadset;
        }
        else if (watch.Coverage.IsLost(policy))
        {
            BeginCall(AlertLevel.CheckHeadset, CauseOf(signal));
        }
        else if (signal == SignalCondition.Usable && ++Now.QuietSeconds >= Durations.LetGoAfter)
        {
            Clear(AlertCause.NotWatched);
        }
    }

    private void WatchSignal(in LadderInput input)
    {
        if (Now.Level == AlertLevel.None)
        {
            if (watch.Coverage.IsLost(policy))
                BeginCall(AlertLevel.CheckHeadset, CauseOf(input.Signal));
            return;
        }
        if (input.Signal == SignalCondition.Usable)
        {
            if (watch.Coverage.IsSteady(policy))
                Clear(AlertCause.Cleared);
            return;
        }

        if (input.Signal != SignalCondition.WarmingUp)
            SetCause(CauseOf(input.Signal));
        if (Now.SilenceSecondsLeft == 0)
            SoundAgain();
        if (Now.IsAnswered || !input.MayBeFlying || ++Now.UnansweredSeconds < Durations.CheckHeadsetClimbsAfter)
            return;
        Now.Level = AlertLevel.Caution;
        Now.ClockSeconds = policy.CautionAfterSeconds;
        Now.UnansweredSeconds = 0;
        Climb();
    }

    private void Climb()
    {
        bool wasWarning = Now.Level == AlertLevel.Warning;
        if (Now.ClockSeconds >= policy.WarningAfterSeconds + DoubtDelay)
            Now.Level = AlertLevel.Warning;
        else if (Now.ClockSeconds >= policy.CautionAfterSeconds + DoubtDelay && !wasWarning)
            Now.Level = AlertLevel.Caution;
        Now.ClockSeconds++;

        if (wasWarning && !Now.IsAnswered && ++Now.UnansweredSeconds >= Durations.EscalateAfter)
            Now.IsEscalated = true;
        AlertLevel highest = Now.Call.Highest == AlertLevel.Warning ? AlertLevel.Warning : Now.Level;
        Now.Call = Now.Call with { Highest = highest, WasEscalated = Now.Call.WasEscalated || Now.IsEscalated };
    }

    private void BeginCall(AlertLevel level, AlertCause cause) =>
        Now = Blank() with { Level = level, Cause = cause, Call = new Call(Now.Call.Number + 1, cause, level) };

    private void SetCause(AlertCause cause)
    {
        Now.Cause = cause;
        Now.Call = Now.Call with { Cause = cause };
    }

    // Only the count of recent silences outlasts a call.
    private LadderState Blank() => new() { RecentSilences = Now.RecentSilences, SecondsSinceSilenced = Now.SecondsSinceSilenced };

    private void CountSecond()
    {
        Now.SilenceSecondsLeft = Math.Max(0, Now.SilenceSecondsLeft - 1);
        if (Now.SecondsSinceSilenced < Durations.RepeatWithin)
            Now.SecondsSinceSilenced++;
        else
            Now.RecentSilences = 0;
        if (Now.Level != AlertLevel.None)
            Now.Call = Now.Call with { Seconds = Now.Call.Seconds + 1 };
    }

    private static AlertCause CauseOf(SignalCondition signal) => signal == SignalCondition.Absent ? AlertCause.NoHeadset : AlertCause.PoorSignal;
}
