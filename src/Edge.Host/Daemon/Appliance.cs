using Edge.Host.Display;
using Edge.Host.Mqtt;

namespace Edge.Host.Daemon;

/// <summary>Starts everything around a <see cref="Station"/>, runs it, and stops it all in order.</summary>
internal static class Appliance
{
    // A replay may be over in a moment, so it waits this long for the broker first. A live station never waits.
    private static readonly TimeSpan ReplayWaitsForBroker = TimeSpan.FromSeconds(5);

    public static async Task RunAsync(StationParts parts, CancellationToken stop, params IStationListener[] listeners)
    {
        var outbox = new Outbox(parts.Settings.Station.Id, parts.Time);
        var station = new Station(parts, [outbox, .. listeners]);
        var commands = new CommandDesk(outbox, parts.Time, StationCommands.For(station, parts.Settings));

        await using var broker = new BrokerAccess(parts.Settings, parts.Log);
        await using var link = new MqttLink(broker, outbox, commands, parts.Faults);
        await using IAsyncDisposable display = DisplayService.Beside(parts.Settings, broker, parts.Faults, parts.Log, parts.DisplayListening);
        if (!parts.Live)
            await Task.WhenAny(link.FirstAttempt, Task.Delay(ReplayWaitsForBroker, stop));

        parts.Annunciator.Start();
        try
        {
            await Task.Factory.StartNew(() => station.Run(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            // The buzzer stops before anything that might wait on the network.
            parts.Annunciator.Show(new(Device.Outputs.Cue.Off));
        }
    }
}
