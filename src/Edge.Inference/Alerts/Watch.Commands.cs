using System.Numerics;

namespace Edge.Inference.Alerts;

// What people may do to the watch, and when.
internal sealed partial class Watch
{
    /// <summary>Why the shift or the operator may not be changed now, or null. Either would be a way round a ban on remote acknowledgements.</summary>
    public string? ObstacleToChange =>
        !_policy.RemoteAck && _ladder.AwaitsAnswer ? "an alert is standing. Acknowledge it with the station's button first." : null;

    /// <summary>Why a calibration may not begin now, or null.</summary>
    /// <param name="force">Someone else has control of the aircraft.</param>
    public string? ObstacleToCalibration(bool force)
    {
        if (Shift.Operator is null)
            return "choose the operator first.";
        if (_situation.Signal < SignalCondition.WarmingUp)
            return "there is no usable signal. Put the headset on and fit it first.";
        if (_ladder.IsClimbing && (_ladder.Status.IsSounding || _state.Ladder.IsEscalated || Shift.Uncertainty != Uncertainty.None))
            return "acknowledge the alert first.";
        if (ObstacleToChange is { } obstacle)
            return obstacle;
        if (_situation.OnGround == false && !force)
            return "the aircraft is flying, and calibration asks you to stop attending to it. Land first, or force it if someone else has control.";
        return null;
    }

    /// <param name="by">Who it really came from.</param>
    /// <param name="secondsSinceTick">How far into the second it came.</param>
    public AckOutcome Acknowledge(Responder by, float secondsSinceTick = 0)
    {
        if (!_policy.RemoteAck && by is Responder.Cockpit or Responder.Remote)
            return AckOutcome.Forbidden;
        if (by == Responder.Remote)
        {
            if (!_ladder.Status.IsSounding)
                return AckOutcome.NothingToAnswer;
            _ladder.Silence();
            return AckOutcome.Silenced;
        }

        AckOutcome outcome = AckOutcome.NothingToAnswer;
        if (_ladder.AwaitsAnswer)
            outcome = _state.Presses.IsOnTheBeat ? AckOutcome.Rhythmic : AckOutcome.Answered;
        _state.Presses.Press(outcome == AckOutcome.Answered);
        if (outcome == AckOutcome.Answered)
            Answer(by, secondsSinceTick);
        return outcome;
    }

    /// <summary>A reaction probe was answered, which shows as much as an answered timed check.</summary>
    public void NoteProbeAnswer() => Shift.SecondsSinceAnswer = 0;

    /// <summary>A supervisor takes the escalation. It silences their wall, and nothing at the console.</summary>
    /// <returns>False when nothing is escalated.</returns>
    public bool Take()
    {
        _state.Ladder.IsTaken = _state.Ladder.IsEscalated;
        return _state.Ladder.IsTaken;
    }

    public void StartShift()
    {
        if (Shift.IsOn)
            return;
        Shift.IsOn = true;
        Shift.SignOffSecondsLeft = 0;
        _state.Coverage = default;
        _state.Ladder = default;
    }

    /// <param name="signOff">False lets the next usable signal start another at once.</param>
    public void EndShift(bool signOff)
    {
        _ladder.Clear(AlertCause.ShiftEnded);
        ForgetShift();
        Shift.SignOffSecondsLeft = signOff ? Durations.SignOff : 0;
    }

    /// <summary>Another person has another baseline and another shift. A name alone does not show that anyone is awake.</summary>
    public void HandOver(string? to)
    {
        bool keepsAlert = _ladder.AwaitsAnswer && (_ladder.IsClimbing ? _situation.OnGround != true : MayBeFlying);
        if (keepsAlert)
        {
            ForgetShift();
            Shift.IsOn = true;
            Shift.Uncertainty = Uncertainty.HandedOver;
        }
        else
        {
            EndShift(signOff: false);
        }
        Shift.Operator = to;
    }

    /// <summary>Names whoever has been there all along.</summary>
    public void Identify(string? name) => Shift.Operator = name;

    /// <summary>While paused, as during a calibration, the signal is still checked but the operator is not judged.</summary>
    public void Pause(bool paused) => Shift.IsPaused = paused;

    private void Answer(Responder by, float secondsSinceTick)
    {
        bool wasAdvisory = _ladder.Status.Level == AlertLevel.Advisory;
        bool calledAlone = BitOperations.PopCount(SourcesInCall().Members) == 1 && _concernedSources <= 1 && !_state.Ladder.IsUrgent;
        _ladder.Answer(by, secondsSinceTick);
        Shift.SecondsSinceAnswer = 0;
        foreach (ref SourceRecord source in _state.Sources.AsSpan())
        {
            source.WasJustAnswered = source.IsInCall;
            if (!source.IsInCall || !wasAdvisory)
                continue;
            source.Rest(_policy);
            if (!_situation.IsFatigued)
                source.LearnFromPromptAnswer(calledAlone);
        }

        if (Shift.Uncertainty != Uncertainty.None)
            SettleUncertainty();
    }

    private void ForgetShift()
    {
        Shift = new ShiftState { Operator = Shift.Operator };
        _opinion = Opinion.Nothing;
        foreach (ref SourceRecord source in _state.Sources.AsSpan())
            source = new SourceRecord(source.Name) { IsInCall = source.IsInCall };
        ShiftsEnded++;
    }
}
