using Edge.Host.Daemon.Shifts;
using Edge.Host.Messages;
using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;

namespace Edge.Host.Daemon.Estimates;

/// <summary>Asks for a Karolinska rating through the state message, never during an alert or a calibration, and stores the answer.</summary>
internal sealed class RatingPrompts(Station station, int everySeconds, ShiftRecorder recorder) : IStationListener
{
    private int _sinceLast;
    private long _askedAt;

    private int? SecondsLeft
    {
        get => station.Duty.Estimates.PromptSecondsLeft;
        set => station.Duty.Estimates = station.Duty.Estimates with { PromptSecondsLeft = value };
    }

    /// <exception cref="InvalidDataException">Nothing is being asked.</exception>
    public void Answer(int rating) => Close(SecondsLeft is null ? throw new InvalidDataException("no rating is being asked for.") : rating);

    public void OnShiftEnded() => (SecondsLeft, _sinceLast) = (null, 0);

    public void OnState(in StateMessage state)
    {
        if (everySeconds == 0 || station.Duty.Shift is not { } shift)
            return;
        _sinceLast++;

        // A prompt that an alert took off the screen was not left unanswered, and is not stored.
        if (state.Tick.Alert.Level is not (AlertLevel.None or AlertLevel.Advisory) || state.Calibration is not null)
            SecondsLeft = null;
        else if (SecondsLeft is not null && --SecondsLeft == 0)
            Close(null);
        else if (_sinceLast >= everySeconds && !state.Tick.Verdict.SignalIsUnusable)
            (SecondsLeft, _askedAt, _sinceLast) = ((int)Kss.AnswerSeconds, shift.Seconds, 0);
    }

    private void Close(int? rating)
    {
        var prompt = new KssPrompt(_askedAt, rating);
        recorder.Note((store, id) => store.Responses.Add(id, prompt));
        SecondsLeft = null;
    }
}
