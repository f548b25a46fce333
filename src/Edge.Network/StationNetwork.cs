using Edge.Config;
using Edge.Network.Display;
using Edge.Network.Display.Feed;
using Edge.Network.History;
using Edge.Network.Monitoring;
using Edge.Network.Mqtt;
using Edge.Station.Commands;
using Edge.Station.Diagnostics;
using Edge.Station.Messages;

namespace Edge.Network;

/// <summary>Everything that a station does on the network: MQTT, its pages and monitoring. It hears messages and sends commands, no more.</summary>
internal sealed class StationNetwork : IAsyncDisposable
{
    private readonly FaultBoard _faults;
    private readonly BrokerAccess _broker;
    private readonly StationPublisher _publisher;
    private readonly DisplayService? _display;
    private readonly HomeFeed? _homeFeed;
    private readonly HistoryResponder? _history;
    private readonly CancellationTokenSource _stopping = new();
    private ReconnectLoop? _reconnecting;
    private ReconnectLoop? _answeringHistory;
    private Task _serving = Task.CompletedTask;

    public StationNetwork(Settings settings, StationContact station, Outbox outbox, Log log, TimeProvider time)
    {
        _faults = station.Faults;
        _broker = new BrokerAccess(settings, log);
        var clash = new IdClash(settings.Station.Id, station.RunId, _faults);
        _publisher = new StationPublisher(_broker, outbox, station.Commands, _faults, clash, station.TakeFlight);
        _history = station.History is null ? null : new HistoryResponder(settings.Station.Id, station.History);
        var metrics = new StationMetrics(outbox, time);
        List<IStationListener> listeners = [outbox, metrics];
        if (settings.Display.Enabled)
        {
            var home = new HomeStation(station.Commands, metrics, station.History);
            _display = new DisplayService(settings, _broker, log, home) { Listening = station.DisplayListening };
            _homeFeed = new HomeFeed(_display.Board, _faults);
            listeners.Add(_homeFeed);
        }
        Listeners = listeners;
    }

    /// <summary>The station must tell all of these.</summary>
    public IReadOnlyList<IStationListener> Listeners { get; }

    /// <inheritdoc cref="StationPublisher.FirstAttempt"/>
    public Task FirstAttempt => _publisher.FirstAttempt;

    public void Start()
    {
        _reconnecting = new ReconnectLoop(_broker, _publisher);
        if (_history is not null)
            _answeringHistory = new ReconnectLoop(_broker, _history);
        if (_display is not null)
            _serving = Task.Run(() => _display.RunBesideAsync(_faults, _stopping.Token));
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();

        // Not waited for: it may be reading a long shift, and a station that restarts must not stand still for that.
        _ = _answeringHistory?.DisposeAsync().AsTask();
        if (_reconnecting is not null)
            await _reconnecting.DisposeAsync();
        await _serving;
        await _broker.DisposeAsync();
        _homeFeed?.Dispose();
        _stopping.Dispose();
    }
}

/// <summary>All that the network may do to a station.</summary>
/// <param name="RunId">What the station's own states carry.</param>
/// <param name="Commands">Carries out what is asked of it.</param>
/// <param name="Faults">Where the network's own faults go.</param>
/// <param name="TakeFlight">Gets the <c>flight</c> topic, where that is the flight link.</param>
/// <param name="DisplayListening">Told the address of the pages.</param>
internal sealed record StationContact(string RunId, CommandRouter Commands, FaultBoard Faults, Action<byte[]>? TakeFlight, Action<string>? DisplayListening)
{
    /// <summary>Answers questions about its stored shifts.</summary>
    public OwnHistory? History { get; init; }
}
