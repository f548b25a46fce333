using Edge.Dsp.Frames;
using Edge.Host.Messages;

namespace Edge.Host.Daemon;

/// <summary>Hears the station on the pipeline's thread, after the pins are set. It must only queue: no waiting, no allocation.</summary>
internal interface IStationListener
{
    /// <summary>The frame is only lent.</summary>
    void OnFrame(Frame frame, in TelemetryMessage telemetry)
    {
    }

    void OnAlert(in AlertMessage alert)
    {
    }

    void OnShiftEnded()
    {
    }

    void OnState(in StateMessage state);
}
