namespace Edge.Station.Messages;

/// <summary>
/// Hears the station on its own thread, after the pins are set. It must only queue: no waiting, no allocation. It can
/// reach back only by sending a command, and if it throws, that is a fault and alerts go on.
/// </summary>
internal interface IStationListener
{
    void OnTelemetry(in TelemetryMessage telemetry)
    {
    }

    void OnAlert(in AlertMessage alert)
    {
    }

    void OnState(in StateMessage state);
}

/// <summary>Whoever owes the broker the alerts, as the store sees it, so that none is lost to a restart.</summary>
internal interface IAlertDelivery
{
    /// <summary>The id of the last alert that the broker took.</summary>
    string? LastDelivered { get; }

    /// <summary>Takes on an alert that an earlier run could not deliver.</summary>
    void Inherit(string id, byte[] payload);
}
