using System.Text.Json;
using Edge.Device.Headsets;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using Edge.Storage.Shifts;

namespace Edge.Station.Messages;

/// <summary>The station at one moment, held by value so that it can be queued without allocating. <see cref="StateJson"/> is its published form.</summary>
internal readonly record struct StateMessage(string Station, DateTimeOffset Time, string? Operator, Tick Tick, LinkStatus Link)
{
    /// <summary>Random for each start of the station. Null in <c>score</c>, whose output repeats exactly.</summary>
    public string? Run { get; init; }

    public bool Simulated { get; init; }

    public bool Replay { get; init; }

    public bool RemoteAck { get; init; } = true;

    public IReadOnlyList<Fault>? Faults { get; init; }

    public long? Shift { get; init; }

    public CalibrationStep? Calibration { get; init; }

    public int? RatingSecondsLeft { get; init; }

    /// <summary>For listeners. On the wire it belongs to telemetry.</summary>
    public FlightValues? Flight { get; init; }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(new StateJson(this), MessageJson.Default.StateJson);
}
