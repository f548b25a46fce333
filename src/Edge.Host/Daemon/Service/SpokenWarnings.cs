using Edge.Config.Sections;
using Edge.Device.Voice;
using Edge.Host.Messages;
using Edge.Inference.Alerts;

namespace Edge.Host.Daemon.Service;

/// <summary>Says a line while a warning is unanswered, and breaks off when it is answered. The buzzer never waits for it.</summary>
internal sealed class SpokenWarnings : IStationListener, IDisposable
{
    public const string Line = "Warning. Check altitude, speed and track.";

    private const int RepeatAfterTicks = 10;

    private readonly Speaker _speaker;
    private readonly Courier<bool> _orders;
    private int _ticksSinceSaid = -1;

    public SpokenWarnings(Speaker speaker)
    {
        _speaker = speaker;
        _orders = new("voice", 4, say =>
        {
            if (say)
                speaker.Say(Line);
            else
                speaker.Hush();
        });
    }

    public static SpokenWarnings? For(OutputSettings settings) =>
        settings is { Kind: OutputKind.Gpio, Speech: true } ? new(new Speaker(settings.Speaker)) : null;

    public void OnAlert(in AlertMessage alert) => Follow(alert.Alert);

    public void OnState(in StateMessage state)
    {
        if (_ticksSinceSaid >= 0 && ++_ticksSinceSaid > RepeatAfterTicks)
            _ticksSinceSaid = -1;
        Follow(state.Tick.Alert);
    }

    public void Dispose()
    {
        _orders.Dispose();
        _speaker.Dispose();
    }

    private void Follow(AlertStatus alert)
    {
        bool due = alert is { Level: AlertLevel.Warning, Acknowledged: false };
        if (due == _ticksSinceSaid >= 0)
            return;
        _ticksSinceSaid = due ? 0 : -1;
        _orders.Send(due);
    }
}
