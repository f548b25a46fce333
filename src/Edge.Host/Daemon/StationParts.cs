using Edge.Config;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Device.Outputs;
using Edge.Inference.Alerts;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon;

/// <summary>What a station is made of. Whoever builds this owns the feed, the annunciator, the flight link and the log.</summary>
internal sealed record StationParts(
    Settings Settings, ISignalFeed Feed, Annunciator Annunciator, FlightTracker Flight, FaultBoard Faults, Log Log, TimeProvider Time)
{
    /// <summary>False for a replay: its verdicts must not depend on how fast the samples come.</summary>
    public bool Live { get; init; } = true;

    public ShiftSource Source { get; init; }

    public bool Simulated => Source == ShiftSource.Simulated;

    public static AlertPolicy PolicyOf(AlertSettings settings) => new()
    {
        EnterProbability = settings.EnterProbability,
        LeaveProbability = settings.LeaveProbability,
        CautionAfterSeconds = settings.CautionAfterSeconds,
        WarningAfterSeconds = settings.WarningAfterSeconds,
        CheckHeadsetAfterSeconds = settings.CheckHeadsetAfterSeconds,
        SilenceSeconds = settings.SilenceSeconds,
        Shadow = settings.Shadow,
        OverridesThreshold = settings.OverridesThreshold,
        WatchesRhythm = settings.NoCalibration,
        TimedCheckSeconds = settings.TimedCheckSeconds,
    };
}
