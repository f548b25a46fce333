using Edge.Device.Flight.Json;
using Edge.Device.Headsets;
using Edge.Device.Outputs;
using Edge.Device.Simulation;
using Edge.Host.Daemon.Control;
using Edge.Host.Daemon.Service;
using Edge.Host.Daemon.Shifts;
using Edge.Host.Display;
using Edge.Host.Monitoring;
using Edge.Host.Mqtt;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon;

/// <summary>Starts everything around a <see cref="Station"/>, runs it, and stops it all in the reverse order.</summary>
internal static class Appliance
{
    // A replay may be over in a moment, so it waits this long for the broker first. A live station never waits.
    private static readonly TimeSpan ReplayWaitsForBroker = TimeSpan.FromSeconds(5);

    public static async Task RunAsync(StationPlan plan, CancellationToken stop)
    {
        using var log = new Log(plan.LogOutput);
        using ISignalFeed feed = plan.OpenFeed(log, plan.Time);
        using var flight = new FlightTracker(plan.Settings.Flight, plan.FlightLog, (feed as SimulatedFeed)?.Operator, plan.Time);
        IPanel panel = plan.Panel ?? Panels.Open(plan.Settings.Outputs, log, plan.Time);
        using var annunciator = new Annunciator(panel, plan.Time);
        Panels.ListenForEnter(panel);
        var parts = new StationParts(plan.Settings, feed, annunciator, flight, new FaultBoard(log), log, plan.Time)
        {
            Live = plan.IsLive,
            Source = plan.Source,
        };
        log.Info($"station {plan.Settings.Station.Id} is starting{(parts.Simulated ? " on a SIMULATED operator" : "")}");
        await ServeAsync(plan, parts, stop);
    }

    private static async Task ServeAsync(StationPlan plan, StationParts parts, CancellationToken stop)
    {
        var station = new Station(parts);
        var outbox = new Outbox(parts.Settings.Station.Id, parts.Time);
        using var records = new StationRecords(station, parts, outbox, plan.Model);
        var metrics = new StationMetrics(outbox, parts.Time);
        var calibration = new LiveCalibration(station, parts, records);
        using var voice = SpokenWarnings.For(parts.Settings.Outputs);
        foreach (IStationListener listener in new[] { outbox, calibration, metrics, voice, plan.Listener, plan.Watcher }.OfType<IStationListener>())
            station.Add(listener);
        records.Start();

        var commands = new CommandDesk(outbox, parts.Time, StationCommands.For(station, parts.Settings, records, calibration));
        using var control = new ControlSocket(records.FolderOwned, parts.Settings.Station.DataFolder, commands, parts.Log);
        await using var broker = new BrokerAccess(parts.Settings, parts.Log);
        await using var link = new MqttLink(broker, outbox, commands, parts.Faults, parts.Flight.Link as JsonFlightLink);
        await using IAsyncDisposable display = DisplayService.Beside(parts.Settings, broker, parts.Faults, parts.Log, metrics, plan.DisplayListening);
        plan.Started?.Invoke(
            parts, () => link.FirstAttempt.IsCompleted && (records.FolderOwned.IsCompleted || parts.Faults.Current.Any(fault => fault.Part == "store")));
        if (!parts.Live)
            await Task.WhenAny(link.FirstAttempt, Task.Delay(ReplayWaitsForBroker, stop));

        parts.Annunciator.Start();
        try
        {
            await Task.Factory.StartNew(() => station.Run(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

            // A daemon that is stopped leaves its shift open, to be resumed. A replay, or a feed that has ended, has no more to come.
            if (!stop.IsCancellationRequested || parts.Source == ShiftSource.Replay)
                records.Recorder.OnShiftEnded();
        }
        finally
        {
            // The buzzer stops before anything that might wait on the network or the disk.
            parts.Annunciator.Show(new(Cue.Off));
        }
    }
}
