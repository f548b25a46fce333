using Edge.Config.Sections;
using Edge.Device.Voice;
using Edge.Inference.Alerts;
using Edge.Station.Diagnostics;
using Edge.Station.Messages;
using Edge.Station.Threading;

namespace Edge.Station.Outputs;

/// <summary>Says a line while a warning is sounding, and breaks off when it is acknowledged. The buzzer never waits for it.</summary>
internal sealed class SpokenWarnings : IStationListener, IDisposable
{
    public const string Line = "Warning. Check altitude, speed and track.";

    private const int RepeatAfterTicks = 10;

    private readonly Speaker _speaker;
    private readonly BackgroundQueue<Order> _orders;
    private bool _isSpeaking;
    private int _ticksSinceSaid;

    public SpokenWarnings(Speaker speaker, FaultBoard faults)
    {
        _speaker = speaker;
        _orders = new("voice", 4, CarryOut, failure => faults.ReportCrash("Speech", failure));
    }

    private enum Order
    {
        Say,
        Hush,
    }

    public static SpokenWarnings? For(OutputSettings settings, FaultBoard faults) =>
        settings is { Kind: OutputKind.Gpio, Speech: true } ? new(new Speaker(settings.Speaker), faults) : null;

    public void OnAlert(in AlertMessage alert) => Follow(alert.Alert);

    public void OnState(in StateMessage state)
    {
        _ticksSinceSaid++;
        Follow(state.Tick.Alert);
    }

    public void Dispose()
    {
        _orders.Dispose();
        _speaker.Dispose();
    }

    private void Follow(AlertStatus alert)
    {
        bool isDue = alert is { Level: AlertLevel.Warning, Acknowledged: false };
        if (isDue && (!_isSpeaking || _ticksSinceSaid > RepeatAfterTicks))
        {
            _ticksSinceSaid = 0;
            _orders.Send(Order.Say);
        }
        else if (!isDue && _isSpeaking)
        {
            _orders.Send(Order.Hush);
        }
        _isSpeaking = isDue;
    }

    private void CarryOut(Order order)
    {
        if (order == Order.Say)
            _speaker.Say(Line);
        else
            _speaker.Hush();
    }
}
