namespace Edge.Inference.Alerts;

/// <summary>
/// The one owner of who is being watched and what stands. It is advanced once a second, and knows no clock. This part
/// weighs the evidence; <c>Watch.Commands.cs</c> has what people may do, and <c>Watch.Resuming.cs</c> what a restart does.
/// </summary>
internal sealed partial class Watch
{
    private readonly AlertPolicy _policy;
    private readonly IReadOnlyList<string> _sourceNames;
    private readonly WatchState _state = new();
    private readonly AlertLadder _ladder;
    private readonly bool[] _isCalling;

    // These two are of the latest second, and are not saved: after a restore nothing is claimed until the next.
    private Situation _situation = new(SignalCondition.Absent, CanJudge: false);
    private Opinion _opinion;

    // How many sources said doubt or lapse in the latest second, those at rest included.
    private int _concernedSources;

    /// <summary>Evidence is given to <see cref="Advance"/> in the order of <paramref name="sourceNames"/>.</summary>
    public Watch(AlertPolicy policy, IReadOnlyList<string> sourceNames)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sourceNames.Count, SourceSet.MaxSources);
        _policy = policy;
        _sourceNames = sourceNames;
        _state.Sources = [.. sourceNames.Select(name => new SourceRecord(name))];
        _ladder = new AlertLadder(policy, _state);
        _isCalling = new bool[sourceNames.Count];
    }

    public string? Operator => Shift.Operator;

    public bool IsOnShift => Shift.IsOn;

    public bool IsPaused => Shift.IsPaused;

    /// <summary>False during a calibration, and after signing off: whoever is leaving must not become the next person's baseline.</summary>
    public bool IsJudging => !Shift.IsPaused && Shift.SignOffSecondsLeft == 0;

    public int SecondsSinceAnswer => Shift.SecondsSinceAnswer;

    /// <summary>Whether a call has climbed to a sound, and the operator has still not answered.</summary>
    public bool IsAnswerLate => _ladder.IsClimbing && _ladder.AwaitsAnswer && _ladder.Status.Level != AlertLevel.Advisory;

    /// <summary>Rises whenever a shift ends. What the evidence has learned must then be dropped.</summary>
    public int ShiftsEnded { get; private set; }

    /// <summary>Whether the operator may be asked for a reaction probe now.</summary>
    public bool MayProbe =>
        Shift.IsOn && !Shift.IsPaused && _ladder.Status.Level == AlertLevel.None && _situation.Signal >= SignalCondition.WarmingUp;

    public WatchStatus Status => new()
    {
        Alert = _ladder.Status,
        IsAnswered = _state.Ladder.IsAnswered,
        IsEscalated = _state.Ladder.IsEscalated,
        IsTaken = _state.Ladder.IsTaken,
        Call = _state.Ladder.Call,
        Evidence = SourcesInCall(),
        Opinion = _opinion,
        IsArmed = Shift.IsOn && !Shift.IsPaused && !_policy.Shadow && _situation is { CanJudge: true, CanCall: true },
        IsOnShift = Shift.IsOn,
        ShiftSeconds = Shift.Seconds,
    };

    private ref ShiftState Shift => ref _state.Shift;

    // After a reboot there may be nobody there at all, so only the flight link's word makes a missing headset climb.
    private bool MayBeFlying => Shift.Uncertainty == Uncertainty.Rebooted ? _situation.OnGround == false : _situation.OnGround != true;

    public ref readonly SourceRecord Source(int index) => ref _state.Sources[index];

    public void Advance(in Situation situation, ReadOnlySpan<Assessment> evidence)
    {
        _situation = situation;
        _state.Coverage.Advance(situation.Signal, _policy);
        _state.Presses.Advance();
        if (!IsJudging)
            evidence = [];
        _opinion = Overall(evidence);

        AdvanceShift();
        Assessment concern = GravestConcern(evidence);
        if (!Shift.IsOn || _policy.Shadow)
            return;

        int call = _state.Ladder.Call.Number;
        bool needsAnswer = Shift.Uncertainty != Uncertainty.None;
        if (needsAnswer && !concern.Calls && situation.Signal == SignalCondition.Usable && _ladder.Status.Level == AlertLevel.None)
            concern = Assessment.Doubt(AlertCause.Restarted);
        _ladder.Advance(new LadderInput(situation.Signal, concern, IsSettled(evidence), needsAnswer, MayBeFlying));
        NoteSources(evidence, isNewCall: _state.Ladder.Call.Number != call);
    }

    private void AdvanceShift()
    {
        bool isSigningOff = Shift.SignOffSecondsLeft > 0;
        bool headsetIsOff = _state.Coverage.UnusableSeconds >= _policy.CheckHeadsetAfterSeconds;
        Shift.SignOffSecondsLeft = headsetIsOff ? 0 : Math.Max(0, Shift.SignOffSecondsLeft - 1);

        // Noise can pass for EEG for a moment, so it takes a whole usable window to start a shift.
        if (!Shift.IsOn && !isSigningOff && _situation.Signal == SignalCondition.Usable)
            StartShift();
        if (!Shift.IsOn)
            return;

        Shift.Seconds++;
        Shift.SecondsSinceAnswer = Shift.IsPaused ? 0 : Shift.SecondsSinceAnswer + 1;
        if (Shift.Uncertainty != Uncertainty.Rebooted && _situation.OnGround is { } onGround)
            Shift.WasFlying = !onGround;

        bool holdsUnansweredLapse = _ladder.IsClimbing && _ladder.AwaitsAnswer;

        // In shadow mode there is no alert to lose, and nobody can be asked.
        bool mayEndItself = _policy.Shadow ? _situation.OnGround != false : _situation.OnGround == true;
        if (_state.Coverage.UnusableSeconds < _policy.ShiftEndsAfterSeconds)
            return;
        if (mayEndItself && !holdsUnansweredLapse)
            EndShift(signOff: false);
        else if (Shift.Uncertainty == Uncertainty.None)
            Shift.Uncertainty = Uncertainty.LongAbsence;
    }

    private Opinion Overall(ReadOnlySpan<Assessment> evidence)
    {
        Opinion gravest = Opinion.Nothing;
        foreach (Assessment said in evidence)
        {
            bool counts = said.Opinion != Opinion.Well || (said.Vouches && _situation.Signal == SignalCondition.Usable);
            if (counts && said.Opinion > gravest)
                gravest = said.Opinion;
        }
        return gravest;
    }

    // Of equals, the source that is listed first gives the cause.
    private Assessment GravestConcern(ReadOnlySpan<Assessment> evidence)
    {
        Assessment gravest = default;
        _concernedSources = 0;
        for (int i = 0; i < _isCalling.Length; i++)
        {
            Assessment said = evidence.IsEmpty ? default : evidence[i];
            _isCalling[i] = _state.Sources[i].Advance(said);
            _concernedSources += said.Calls ? 1 : 0;
            bool isGraver = said.Opinion > gravest.Opinion || (said.Opinion == gravest.Opinion && said.IsUrgent && !gravest.IsUrgent);
            if (_isCalling[i] && isGraver)
                gravest = said;
        }
        return gravest;
    }

    // Alpha fades as sleep deepens, so one source falling quiet is not enough.
    private bool IsSettled(ReadOnlySpan<Assessment> evidence)
    {
        if (_situation.Signal != SignalCondition.Usable || !IsJudging)
            return false;
        for (int i = 0; i < evidence.Length; i++)
        {
            bool saysWell = evidence[i] is { Opinion: Opinion.Well, IsWithheld: false };
            if (evidence[i].Calls || evidence[i].IsUneasy || (_state.Sources[i].IsInCall && !saysWell))
                return false;
        }
        return true;
    }

    private void NoteSources(ReadOnlySpan<Assessment> evidence, bool isNewCall)
    {
        // A slow or missed answer shows that the operator may really be lapsing, so every source is as eager as it was made.
        bool hasSounded = _ladder.IsClimbing && _ladder.Status.Level != AlertLevel.Advisory;
        for (int i = 0; i < _isCalling.Length; i++)
        {
            ref SourceRecord source = ref _state.Sources[i];
            if (isNewCall)
                source.IsInCall = false;
            if (_isCalling[i])
                source.Join(evidence[i]);
            if (hasSounded)
                source.Unlearn();
        }
    }

    private SourceSet SourcesInCall()
    {
        uint members = 0;
        for (int i = 0; i < _state.Sources.Length; i++)
        {
            if (_state.Sources[i].IsInCall)
                members |= 1u << i;
        }
        return new SourceSet(_sourceNames, members);
    }
}
