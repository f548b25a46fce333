using Edge.Station.Diagnostics;
using Edge.Station.Messages;

namespace Edge.Station.Running;

/// <summary>Everyone who listens to the station. One that throws is a fault, and the rest are still told.</summary>
internal sealed class Listeners(FaultBoard faults)
{
    private readonly List<IStationListener> _all = [];

    private delegate void Delivery<T>(IStationListener listener, in T message);

    /// <summary>Before the station runs.</summary>
    public void Add(IStationListener? listener)
    {
        if (listener is not null)
            _all.Add(listener);
    }

    public void Tell(in TelemetryMessage telemetry) => Tell(telemetry, static (listener, in message) => listener.OnTelemetry(message));

    public void Tell(in AlertMessage alert) => Tell(alert, static (listener, in message) => listener.OnAlert(message));

    public void Tell(in StateMessage state) => Tell(state, static (listener, in message) => listener.OnState(message));

    private void Tell<T>(in T message, Delivery<T> deliver)
    {
        foreach (IStationListener listener in _all)
        {
            try
            {
                deliver(listener, message);
            }
            catch (Exception failure)
            {
                faults.ReportCrash(listener.GetType().Name, failure);
            }
        }
    }
}
