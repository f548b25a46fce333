using Edge.Device.Flight.Json;
using Edge.Device.Headsets;
using Edge.Device.Simulation;
using Edge.Host.History;
using Edge.Network;
using Edge.Network.Mqtt;
using Edge.Station;
using Edge.Station.Commands;
using Edge.Station.Diagnostics;
using Edge.Station.Inputs;
using Edge.Station.Outputs;
using Edge.Station.Running;
using Edge.Storage.Shifts;

namespace Edge.Host.Service;

/// <summary>The one place that puts a station together. It starts everything around a <see cref="StationLoop"/>, runs it, and stops it all.</summary>
internal static class StationLauncher
{
    // A replay may be over in a moment, so it waits this long for the broker first. A live station never waits.
    private static readonly TimeSpan ReplayWaitsForBroker = TimeSpan.FromSeconds(5);

    public static async Task RunAsync(LaunchOptions options, CancellationToken stop)
    {
        using var log = new Log(options.LogOutput);
        using ISignalFeed feed = options.OpenFeed(log, options.Time);
        using var flight = new FlightTracker(options.Settings.Flight, options.FlightLog, (feed as SimulatedFeed)?.Operator, options.Time);
        using PanelKeeper? ownPanel = options.Panel is null ? new(outputs => Panels.Open(outputs, log, options.Time), options.Time) : null;
        PanelKeeper panel = options.Panel ?? ownPanel!;
        var context = new StationContext(options.Settings, feed, panel.For(options.Settings.Outputs), flight, new FaultBoard(log), log, options.Time)
        {
            Live = options.IsLive,
            Source = options.Source,
            Supply = options.Supply,
            AnswerUntilSeconds = options.AnswerUntilSeconds,
        };
        log.Info($"station {options.Settings.Station.Id} is starting{(context.Simulated ? " on a SIMULATED operator" : "")}");
        await ServeAsync(options, context, panel, stop);
    }

    private static async Task ServeAsync(LaunchOptions options, StationContext context, PanelKeeper panel, CancellationToken stop)
    {
        var station = new StationLoop(context);
        var commands = new CommandRouter(StationCommands.For(station));
        var outbox = new Outbox(context.Settings.Station.Id, context.Time);
        Action<byte[]>? takeFlight = context.Flight.Link is JsonFlightLink link ? payload => link.Accept(payload) : null;
        var history = new StoredHistory(context.Settings, context.Time);
        using var counting = new BackgroundCounting(history);
        var contact = new StationContact(station.RunId, commands, context.Faults, takeFlight, options.DisplayListening) { History = history.Answer };

        // The store is closed last, so that it knows which alerts the broker took.
        using var store = new StoreWorker(context, station, options.Memory, outbox);
        await using var network = new StationNetwork(context.Settings, contact, outbox, context.Log, context.Time);
        using var voice = SpokenWarnings.For(context.Settings.Outputs, context.Faults);
        station.Listeners.Add(voice);
        foreach (IStationListener listener in network.Listeners.Concat(options.Listeners))
            station.Listeners.Add(listener);

        store.Start();
        network.Start();
        using var control = new ControlSocket(store.FolderOwned, context.Settings.Station.DataFolder, commands, context.Log);
        options.Started?.Invoke(context, Task.WhenAll(network.FirstAttempt, store.FirstAttempt));
        if (!context.Live)
            await Task.WhenAny(network.FirstAttempt, Task.Delay(ReplayWaitsForBroker, stop));
        try
        {
            await Task.Factory.StartNew(() => station.Run(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

            // A daemon that is stopped leaves its shift open, to be resumed. A replay, or a feed that has ended, has no more to come.
            if (!stop.IsCancellationRequested || context.Source == ShiftSource.Replay)
                station.Recorder.EndShift();
        }
        finally
        {
            // The buzzer is settled before anything that might wait on the network or the disk.
            panel.OnStationStopped();
        }
    }
}
