using System.Net;
using Edge.Config;
using Edge.Config.Sections;
using Edge.Host.Daemon;
using Edge.Host.Display.Feed;
using Edge.Host.Display.Web;
using Edge.Host.Monitoring;
using Edge.Host.Mqtt;

namespace Edge.Host.Display;

/// <summary>The display: broker → board → pages. It knows a station only by its topics, even when it runs inside one.</summary>
internal sealed class DisplayService(DisplaySettings settings, BrokerAccess broker, Log log)
{
    private const string Part = "display";

    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(5);

    /// <summary>The station whose cockpit is the front page. Without one, the wall is.</summary>
    public string? Home { get; init; }

    public StationMetrics? Metrics { get; init; }

    /// <summary>Told the pages' address.</summary>
    public Action<string>? Listening { get; init; }

    /// <summary>Told why the broker cannot be used, and null once it can.</summary>
    public Action<string?> BrokerFault { get; init; } = _ => { };

    /// <summary>Runs beside a station, which never waits for it. Failing to start is a fault, and is tried again.</summary>
    public static IAsyncDisposable Beside(Settings station, BrokerAccess broker, FaultBoard faults, Log log, StationMetrics metrics, Action<string>? listening)
    {
        var display = new DisplayService(station.Display, broker, log)
        {
            Home = station.Station.Id,
            Metrics = metrics,
            Listening = address =>
            {
                faults.Report(Part, null);
                listening?.Invoke(address);
            },
        };
        return new Background(async stop =>
        {
            while (station.Display.Enabled && !stop.IsCancellationRequested)
            {
                try
                {
                    await display.RunAsync(station.Display.Listen, stop);
                }
                catch (Exception failure)
                {
                    faults.Report(Part, $"{failure.Message} Alerts go on without the pages.");
                    await Task.Delay(RetryPause, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        });
    }

    /// <inheritdoc cref="WebServer.StartAsync"/>
    public async Task RunAsync(IPEndPoint listen, CancellationToken stop)
    {
        if (!settings.MayListenOn(listen))
            throw new InvalidDataException($"{listen} is beyond loopback. Set display.username and display.password in the config first.");

        var board = new StationBoard(Home, TimeProvider.System);
        await using var feed = new BrokerFeed(broker, board, BrokerFault);
        await using WebServer server = await WebServer.StartAsync(settings, listen, new Routes(settings, board, feed, Metrics, stop).AnswerAsync);
        log.Info($"{Part}: listening on {server.Address}");
        if (settings.CertificatePath is null && !IPAddress.IsLoopback(listen.Address))
            log.Warn($"{Part}: its password crosses the network unencrypted. Set display.tls_certificate and display.tls_key.");
        Listening?.Invoke(server.Address);
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private sealed class Background : IAsyncDisposable
    {
        private readonly CancellationTokenSource _stop = new();
        private readonly Task _running;

        public Background(Func<CancellationToken, Task> work) => _running = Task.Run(() => work(_stop.Token));

        public async ValueTask DisposeAsync()
        {
            await _stop.CancelAsync();
            await _running;
            _stop.Dispose();
        }
    }
}
