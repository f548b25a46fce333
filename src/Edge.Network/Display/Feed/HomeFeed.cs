using Edge.Station.Diagnostics;
using Edge.Station.Messages;
using Edge.Station.Threading;

namespace Edge.Network.Display.Feed;

/// <summary>Gives a box's own messages straight to its own pages, so that its cockpit needs no broker, and never shows another box.</summary>
internal sealed class HomeFeed : IStationListener, IDisposable
{
    private const int MaxWaiting = 64;

    private readonly StationBoard _board;
    private readonly BackgroundQueue<Message> _messages;

    public HomeFeed(StationBoard board, FaultBoard faults)
    {
        _board = board;
        _messages = new("cockpit", MaxWaiting, Deliver, failure => faults.ReportCrash("The cockpit's feed", failure));
    }

    public void OnState(in StateMessage state) => _messages.Send(new() { State = state });

    public void OnAlert(in AlertMessage alert) => _messages.Send(new() { Alert = alert });

    public void OnTelemetry(in TelemetryMessage telemetry)
    {
        if (_board.HasHomeCockpit)
            _messages.Send(new() { Telemetry = telemetry });
    }

    public void Dispose() => _messages.Dispose();

    private void Deliver(Message message)
    {
        if (message.State is { } state)
            _board.TakeFromHome("state", state.ToJson());
        if (message.Alert is { } alert)
            _board.TakeFromHome("alert", alert.ToJson());
        if (message.Telemetry is { } telemetry)
            _board.TakeFromHome("telemetry", telemetry.ToJson());
    }

    // One queue keeps their order, and a struct keeps them off the heap.
    private readonly record struct Message(StateMessage? State, AlertMessage? Alert, TelemetryMessage? Telemetry);
}
