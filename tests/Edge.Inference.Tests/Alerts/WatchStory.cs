using Edge.Inference.Alerts;

namespace Edge.Inference.Tests.Alerts;

/// <summary>A watch with two sources, rhythm and eyes, and the things that a person does in front of it.</summary>
internal sealed class WatchStory(AlertPolicy? policy = null)
{
    public static readonly Assessment Drifting = Assessment.Lapse(AlertCause.Inattention) with { Adapts = true };
    public static readonly Assessment EyesShut = Assessment.Lapse(AlertCause.EyesClosed) with { IsUrgent = true };

    public Watch Watch { get; } = new(policy ?? new AlertPolicy(), ["rhythm", "eyes"]);

    public Situation Situation { get; set; } = new(SignalCondition.Usable);

    public WatchStatus Status => Watch.Status;

    public AlertStatus Attends(int seconds) => For(seconds, Assessment.Awake, Assessment.Well);

    public AlertStatus Drifts(int seconds) => For(seconds, Drifting, Assessment.Well);

    public AlertStatus ShutsEyes(int seconds) => For(seconds, Assessment.Awake, EyesShut);

    public AlertStatus StopsBlinking(int seconds) => For(seconds, Assessment.Awake, Assessment.Doubt(AlertCause.NoBlinks));

    public AlertStatus LosesSignal(int seconds) => For(seconds, default, default, SignalCondition.Absent);

    public AlertStatus WarmsUp(int seconds) => For(seconds, default, default, SignalCondition.WarmingUp);

    public AckOutcome Presses() => Watch.Acknowledge(Responder.Button);

    public AlertStatus For(int seconds, Assessment rhythm, Assessment eyes, SignalCondition signal = SignalCondition.Usable)
    {
        for (int i = 0; i < seconds; i++)
            Watch.Advance(Situation with { Signal = signal }, [rhythm, eyes]);
        return Status.Alert;
    }

    /// <summary>Another watch that takes up where this one stands.</summary>
    public WatchStory Restart(bool reboot)
    {
        var saved = new WatchState();
        Watch.SaveTo(saved);
        var next = new WatchStory(policy) { Situation = Situation };
        next.Watch.Resume(saved, reboot);
        return next;
    }
}
