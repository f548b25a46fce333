using Edge.Config;
using Edge.Device.Flight;
using Edge.Device.Headsets.Supervision;
using Edge.Station;

namespace Edge.Host.Service;

/// <summary>One launch of the station on one config, as seen from outside.</summary>
internal sealed class LaunchedStation : IStationListener, IAsyncDisposable
{
    // The pins, the store and the display are all tried again within five seconds, so a fault gets one retry.
    private const int GoodTicks = 3, BadTicks = 8;

    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(50), Patience = TimeSpan.FromSeconds(60);

    private readonly CancellationTokenSource _stop;
    private readonly Systemd? _systemd;
    private readonly object _gate = new();
    private StateMessage? _state;
    private long _ticks;
    private volatile StationContext? _context;
    private volatile Task? _brokerAndStoreTried;
    private volatile bool _displayListens;

    public LaunchedStation(LaunchOptions options, Systemd? systemd, CancellationToken stop)
    {
        Settings = options.Settings;
        _systemd = systemd;
        _stop = CancellationTokenSource.CreateLinkedTokenSource(stop);
        LaunchOptions watched = options with
        {
            Listeners = [.. options.Listeners, this],
            Started = (context, tried) =>
            {
                _context = context;
                _brokerAndStoreTried = tried;
            },
            DisplayListening = _ => _displayListens = true,
        };
        CancellationToken token = _stop.Token;
        Ended = Task.Run(() => StationLauncher.RunAsync(watched, token), CancellationToken.None);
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

    public LinkStatistics LinkStatistics => (_context?.Feed as HeadsetSupervisor)?.Statistics ?? default;

    public IReadOnlyList<Fault> Faults => _context?.Faults.Current ?? [];

    public IReadOnlyList<Fault> BlamableFaults => ConfigBlame.Blamable(Faults, _context?.Flight.Link is UdpFlightLink { LocalEndPoint: null });

    // Until every part has been tried, having no fault means nothing.
    private bool IsSettled => State is not null && _brokerAndStoreTried?.IsCompleted == true
        && (!Settings.Display.Enabled || _displayListens || Faults.Any(fault => fault.Part == FaultPart.Display));

    public void OnState(in StateMessage state)
    {
        lock (_gate)
            _state = state;
        long ticks = Interlocked.Increment(ref _ticks);
        _systemd?.Tick(first: ticks == 1);
    }

    /// <returns>False if it ended first, or took too long.</returns>
    public Task<bool> SettleAsync() => UntilAsync(() => IsSettled);

    /// <summary>Watches the station until it has been free of new faults for some ticks, or keeps having them.</summary>
    /// <param name="before">The faults that the last config had too. Null forgives every fault.</param>
    /// <param name="abandoned">Ends when nobody is waiting for the result.</param>
    /// <returns>Why the config cannot be kept, or null.</returns>
    public async Task<string?> ProveAsync(IReadOnlyList<Fault>? before, Task abandoned)
    {
        int goodTicks = 0;
        int badTicks = 0;
        while (goodTicks < GoodTicks)
        {
            long seen = Interlocked.Read(ref _ticks);
            if (!await UntilAsync(() => abandoned.IsCompleted || (IsSettled && Interlocked.Read(ref _ticks) > seen)))
                return $"station: {Ended.Exception?.GetBaseException().Message ?? "it did not start, or was stopped."}";
            if (abandoned.IsCompleted)
                return "station: the command that sent it has gone.";

            IReadOnlyList<Fault> blamed = before is null ? [] : ConfigBlame.NewSince(before, BlamableFaults);
            goodTicks = blamed.Count == 0 ? goodTicks + 1 : 0;
            if (blamed.Count > 0 && ++badTicks == BadTicks)
                return Describe(blamed);
        }
        return null;
    }

    public static string Describe(IEnumerable<Fault> faults) => string.Join('\n', faults.Select(fault => $"{fault.Part.Word()}: {fault.Message}"));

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
