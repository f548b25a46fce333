using Edge.Config;
using Edge.Device.Headsets;
using Edge.Device.Outputs;
using Edge.Inference.Alerts;
using Edge.Station.Diagnostics;
using Edge.Station.Inputs;
using Edge.Storage.Shifts;

namespace Edge.Station;

/// <summary>What a station is given to run on. Whoever builds this owns the feed, the annunciator, the flight link and the log.</summary>
internal sealed record StationContext(
    Settings Settings, ISignalFeed Feed, Annunciator Annunciator, FlightTracker Flight, FaultBoard Faults, Log Log, TimeProvider Time)
{
    private const string BootIdPath = "/proc/sys/kernel/random/boot_id";

    /// <summary>False for a replay: its verdicts must not depend on how fast the samples come.</summary>
    public bool Live { get; init; } = true;

    public ShiftSource Source { get; init; }

    /// <summary>True for the simulator, and for a replay of it.</summary>
    public bool Simulated => Source == ShiftSource.Simulated || Feed is ReplayFeed { IsSimulated: true };

    /// <inheritdoc cref="Inference.Scoring.SimulatedAnswers"/>
    public double? AnswerUntilSeconds { get; init; }

    /// <summary>Null on a board that does not report its supply voltage.</summary>
    public SupplyMonitor? Supply { get; init; }

    /// <summary>The kernel's name for this boot. <see cref="UptimeSeconds"/> can be compared only within one.</summary>
    public string BootId { get; init; } = File.Exists(BootIdPath) ? File.ReadAllText(BootIdPath).Trim() : "";

    /// <summary>The monotonic clock, which is the whole system's and never jumps.</summary>
    public double UptimeSeconds => (double)Time.GetTimestamp() / Time.TimestampFrequency;

    public static AlertPolicy PolicyOf(Settings settings) => new()
    {
        EnterProbability = settings.Alerts.EnterProbability,
        LeaveProbability = settings.Alerts.LeaveProbability,
        OverridesThreshold = settings.Alerts.OverridesThreshold,
        CautionAfterSeconds = settings.Alerts.CautionAfterSeconds,
        WarningAfterSeconds = settings.Alerts.WarningAfterSeconds,
        CheckHeadsetAfterSeconds = settings.Alerts.CheckHeadsetAfterSeconds,
        SilenceSeconds = settings.Alerts.SilenceSeconds,
        Shadow = settings.Alerts.Shadow,
        RemoteAck = settings.Alerts.RemoteAck,
        WatchesRhythm = settings.Alerts.NoCalibration,
        TimedCheckSeconds = settings.Alerts.TimedCheckSeconds,
        WarnFromKss = settings.Drowsiness.WarnFromKss,
    };
}
