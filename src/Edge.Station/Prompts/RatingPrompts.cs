using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;
using Edge.Station.Messages;
using Edge.Station.Recording;

namespace Edge.Station.Prompts;

/// <summary>Asks for a Karolinska rating through the state message, never during a sound or a calibration, and stores the answer.</summary>
internal sealed class RatingPrompts(int everySeconds, ShiftRecorder recorder) : IStationListener
{
    private int _secondsSinceAsked;
    private long _askedAt;

    /// <summary>Null unless a rating is being asked for.</summary>
    public int? SecondsLeft { get; private set; }

    /// <exception cref="InvalidDataException">Nothing is being asked.</exception>
    public void Answer(int rating)
    {
        if (SecondsLeft is null)
            throw new InvalidDataException("no rating is being asked for.");
        Close(rating);
    }

    public void OnShiftEnded()
    {
        SecondsLeft = null;
        _secondsSinceAsked = 0;
    }

    public void OnState(in StateMessage state)
    {
        if (everySeconds == 0 || recorder.Shift is not { } shift)
            return;
        _secondsSinceAsked++;

        // A prompt that an alert took off the screen was not left unanswered, and is not stored.
        if (state.Tick.Alert.Level is not (AlertLevel.None or AlertLevel.Advisory) || state.Calibration is not null)
        {
            SecondsLeft = null;
        }
        else if (SecondsLeft is not null && --SecondsLeft == 0)
        {
            Close(null);
        }
        else if (_secondsSinceAsked >= everySeconds && !state.Tick.Verdict.SignalIsUnusable)
        {
            SecondsLeft = (int)Kss.AnswerSeconds;
            _askedAt = shift.Seconds;
            _secondsSinceAsked = 0;
        }
    }

    private void Close(int? rating)
    {
        var prompt = new KssPrompt(_askedAt, rating);
        recorder.Note((store, id) => store.Responses.Add(id, prompt));
        SecondsLeft = null;
    }
}
