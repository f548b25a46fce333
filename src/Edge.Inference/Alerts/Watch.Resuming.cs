namespace Edge.Inference.Alerts;

// Saving the watch, and taking it up again.
internal sealed partial class Watch
{
    public void SaveTo(WatchState saved) => _state.CopyTo(saved);

    /// <summary>Goes on exactly where <paramref name="saved"/> left off. Sources are matched by name, since a later version may have others.</summary>
    public void Restore(WatchState saved)
    {
        saved.CopyTo(_state);
        _state.Sources = [.. _sourceNames.Select(name => saved.Sources.FirstOrDefault(source => source.Name == name, new SourceRecord(name)))];
        _opinion = Opinion.Nothing;
        if (_policy.Shadow)
            _ladder.Clear(AlertCause.NotWatched);
    }

    /// <summary>Takes up a shift after the station was stopped. An alert that has come since is kept if it is the graver.</summary>
    /// <param name="saved">The watch as it last stood.</param>
    /// <param name="afterReboot">The box cannot know for how long it was off, so whatever stood sounds again, and it asks.</param>
    public void Resume(WatchState saved, bool afterReboot)
    {
        LadderState since = _state.Ladder;
        SourceRecord[] sourcesSince = [.. _state.Sources];
        Restore(saved);

        // A calibration does not outlive the station that ran it.
        Shift.IsPaused = false;
        if (afterReboot && Shift.IsOn)
        {
            Shift.Uncertainty = Uncertainty.Rebooted;
            _ladder.SoundAgain();
        }

        // The store has settled the question that was asked, but not why nobody answered it.
        bool isMereQuestion = since is { Cause: AlertCause.Restarted, Level: AlertLevel.Advisory };
        if (isMereQuestion || Gravity(since) <= Gravity(_state.Ladder))
            return;
        Shift.IsOn = true;
        bool hasOwnCause = since.Cause != AlertCause.Restarted;
        AlertCause cause = hasOwnCause || !_ladder.IsClimbing ? since.Cause : _state.Ladder.Cause;
        _state.Ladder = since with { Cause = cause, Call = since.Call with { Cause = cause, Number = _state.Ladder.Call.Number + 1 } };
        if (hasOwnCause)
            _state.Sources = sourcesSince;
    }

    /// <summary>Takes up an alert of which only the level and cause were kept. It stands until <paramref name="source"/> says well.</summary>
    public void Adopt(AlertStatus alert, string? source)
    {
        StartShift();
        if (alert.Level == AlertLevel.None || _policy.Shadow)
            return;
        _ladder.Adopt(alert);
        foreach (ref SourceRecord record in _state.Sources.AsSpan())
            record.IsInCall = record.Name == source;
    }

    /// <summary>While the store is unread it may hold a shift and an alert, so the watch asks before it shows green.</summary>
    public void NoteHistory(bool isUnread)
    {
        if (isUnread && Shift.Uncertainty == Uncertainty.None)
            Shift.Uncertainty = Uncertainty.UnreadHistory;
        else if (!isUnread && Shift.Uncertainty == Uncertainty.UnreadHistory)
            Shift.Uncertainty = Uncertainty.None;
    }

    private static int Gravity(in LadderState ladder)
    {
        if (ladder.IsAnswered)
            return 0;
        return ladder.Level switch
        {
            AlertLevel.Warning => ladder.IsEscalated ? 5 : 4,
            AlertLevel.Caution => 3,
            AlertLevel.CheckHeadset => 2,
            AlertLevel.Advisory => 1,
            _ => 0,
        };
    }

    // Someone is awake at the console, so it is safe to learn them afresh. Only a flight that has gone on meanwhile shows the same shift.
    private void SettleUncertainty()
    {
        bool mayBeSameFlight = Shift.Uncertainty == Uncertainty.LongAbsence || (Shift.Uncertainty == Uncertainty.Rebooted && Shift.WasFlying);
        if (mayBeSameFlight && _situation.OnGround == false)
            Shift.Uncertainty = Uncertainty.None;
        else
            EndShift(signOff: false);
    }
}
