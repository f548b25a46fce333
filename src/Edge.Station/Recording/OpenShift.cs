using Edge.Dsp.Signals;
using Edge.Storage.Shifts;

namespace Edge.Station.Recording;

/// <summary>The record of the shift in progress. The station's thread counts its seconds; the store's thread gives it its id.</summary>
internal sealed class OpenShift(Shift header)
{
    private long _id = header.Id;

    public Shift Header => header;

    /// <summary>Null until it has been written.</summary>
    public long? Id
    {
        get => Interlocked.Read(ref _id) is > 0 and long id ? id : null;
        set => Interlocked.Exchange(ref _id, value ?? 0);
    }

    public long Seconds { get; set; } = header.Seconds;

    public SignalLayout? Layout { get; set; } = header.Channels.Count == 0 ? null : new(header.Channels, header.SampleRateHz);

    public bool BaselineQueued { get; set; }

    public bool LowVoltageQueued { get; set; }
}
