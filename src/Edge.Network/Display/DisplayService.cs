using System.Net;
using Edge.Config;
using Edge.Network.Display.Feed;
using Edge.Network.Display.Web;
using Edge.Network.History;
using Edge.Network.Monitoring;
using Edge.Network.Mqtt;
using Edge.Station.Commands;
using Edge.Station.Diagnostics;
using Edge.Station.Messages;

namespace Edge.Network.Display;

/// <summary>What a display that runs inside a station has of it, beside its messages.</summary>
internal sealed record HomeStation(CommandRouter Commands, StationMetrics Metrics, OwnHistory? History);

/// <summary>The display: messages → board → pages. Other stations come through the broker, and a box's own through a <see cref="HomeFeed"/>.</summary>
internal sealed class DisplayService(Settings settings, BrokerAccess broker, Log log, HomeStation? home = null)
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(5);

    public StationBoard Board { get; } = new(home is null ? null : settings.Station.Id, TimeProvider.System);

    /// <summary>Told the pages' address.</summary>
    public Action<string>? Listening { get; init; }

    /// <summary>Told why the broker cannot be used, and null once it can.</summary>
    public Action<string?> BrokerFault { get; init; } = _ => { };

    /// <summary>Runs beside a station, which never waits for it. Failing to start is a fault, and is tried again.</summary>
    public async Task RunBesideAsync(FaultBoard faults, CancellationToken stop)
    {
        var feed = new BrokerFeed(broker, Board, BrokerFault);
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await ServeAsync(settings.Display.Listen, feed, () => faults.Report(FaultPart.Display, null), stop);
            }
            catch (Exception failure)
            {
                faults.Report(FaultPart.Display, $"{failure.Message} Alerts go on without the pages.");
                await Task.Delay(RetryPause, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    /// <inheritdoc cref="WebServer.StartAsync"/>
    public Task RunAsync(IPEndPoint listen, CancellationToken stop) => ServeAsync(listen, new BrokerFeed(broker, Board, BrokerFault), () => { }, stop);

    private async Task ServeAsync(IPEndPoint listen, BrokerFeed feed, Action started, CancellationToken stop)
    {
        if (!settings.Display.MayListenOn(listen))
            throw new InvalidDataException($"{listen} is beyond loopback. Set display.username and display.password in the config first.");
        var connections = new ConnectionLimit(WebServer.MaxConnections);
        var commands = new PageCommands(settings, Board, feed, home?.Commands);
        var history = new HistoryRoutes(settings.Display, Board, new FleetHistory(new HistoryClient(broker), Board.Home, home?.History), commands.MayCommand);
        var routes = new Routes(settings.Display, Board, commands, new WallCommands(Board, feed, commands), history, home?.Metrics, connections, stop);
        await using var reconnecting = new ReconnectLoop(broker, feed);
        await using WebServer server = await WebServer.StartAsync(settings.Display, listen, connections, routes.AnswerAsync);

        log.Info($"display: listening on {server.Address}");
        if (settings.Display.CertificatePath is null && !IPAddress.IsLoopback(listen.Address))
            log.Warn("display: its password crosses the network unencrypted. Set display.tls_certificate and display.tls_key.");
        started();
        Listening?.Invoke(server.Address);
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
