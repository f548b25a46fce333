using Edge.Config;
using Edge.Device.Flight;
using Edge.Host.Messages;

namespace Edge.Host.Daemon.Service;

/// <summary>One run of the appliance on one config, as seen from outside.</summary>
internal sealed class StationRun : IStationListener, IAsyncDisposable
{
    // The pins, the store and the display are all tried again within five seconds, so a fault gets one retry.
    private const int GoodTicks = 3, BadTicks = 8;

    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(50), Patience = TimeSpan.FromSeconds(60);

    private readonly CancellationTokenSource _stop;
    private readonly Systemd? _systemd;
    private readonly Lock _gate = new();
    private StateMessage? _state;
    private long _ticks;
    private volatile StationParts? _parts;
    private volatile Func<bool>? _hasTriedBrokerAndStore;
    private volatile bool _displayListens;

    public StationRun(StationPlan plan, Systemd? systemd, CancellationToken stop)
    {
        (Settings, _systemd, _stop) = (plan.Settings, systemd, CancellationTokenSource.CreateLinkedTokenSource(stop));
        StationPlan watched = plan with
        {
            Watcher = this,
            Started = (parts, hasTried) => (_parts, _hasTriedBrokerAndStore) = (parts, hasTried),
            DisplayListening = _ => _displayListens = true,
        };
        CancellationToken token = _stop.Token;
        Ended = Task.Run(() => Appliance.RunAsync(watched, token), CancellationToken.None);
    }

    public Settings Settings { get; }

    public Task Ended { get; }

    /// <summary>Null before the first tick.</summary>
    public StateMessage? State
    {
        get
        {
            lock (_gate)
                return _state;
        }
    }

    public IReadOnlyList<Fault> Faults => _parts?.Faults.Current ?? [];

    public Health Health => Health.Of(Faults, _parts?.Flight.Link is UdpFlightLink { LocalEndPoint: null });

    // Until every part has been tried, having no fault means nothing.
    private bool IsSettled => State is not null && _hasTriedBrokerAndStore?.Invoke() == true
        && (!Settings.Display.Enabled || _displayListens || Faults.Any(fault => fault.Part == "display"));

    public void OnState(in StateMessage state)
    {
        lock (_gate)
            _state = state;
        long ticks = Interlocked.Increment(ref _ticks);
        _systemd?.Tick(first: ticks == 1);
    }

    /// <returns>False if it ended first, or took too long.</returns>
    public Task<bool> SettleAsync() => UntilAsync(() => IsSettled);

    /// <returns>The faults that <paramref name="blame"/> keeps finding, or none once the run has been free of them for some ticks.</returns>
    public async Task<IReadOnlyList<Fault>> ProveAsync(Func<Health, IReadOnlyList<Fault>> blame, Task abandoned)
    {
        for (int good = 0, bad = 0; good < GoodTicks;)
        {
            long seen = Interlocked.Read(ref _ticks);
            if (!await UntilAsync(() => abandoned.IsCompleted || (IsSettled && Interlocked.Read(ref _ticks) > seen)))
                return [new("station", Ended.Exception?.GetBaseException().Message ?? "it did not start, or was stopped.")];
            if (abandoned.IsCompleted)
                return [new("station", "the command that sent it has gone.")];
            IReadOnlyList<Fault> faults = blame(Health);
            good = faults.Count == 0 ? good + 1 : 0;
            if (faults.Count > 0 && ++bad == BadTicks)
                return faults;
        }
        return [];
    }

    /// <summary>Stops the run. How it ended stays in <see cref="Ended"/>.</summary>
    public async ValueTask DisposeAsync()
    {
        if (!Ended.IsCompleted)
            await _stop.CancelAsync();
        await Ended.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private async Task<bool> UntilAsync(Func<bool> condition)
    {
        for (long start = TimeProvider.System.GetTimestamp(); !Ended.IsCompleted && TimeProvider.System.GetElapsedTime(start) < Patience;)
        {
            if (condition())
                return true;
            await Task.Delay(PollPeriod);
        }
        return false;
    }
}
