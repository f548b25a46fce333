using System.Threading.Channels;
using Edge.Config;
using Edge.Device.Board;
using Edge.Host.Messages;
using Edge.Station.Commands;
using Edge.Station.Diagnostics;
using Edge.Station.Outputs;

namespace Edge.Host.Service;

/// <summary>The file that a service runs on, and how to read it again.</summary>
internal sealed record ConfigFile(string Path, Func<Settings> Load);

/// <summary>
/// Keeps a live station running, and restarts it for upkeep. A new config is tried from memory, and is kept only if
/// the caller then writes it to the file. So a crash, a power cut or a lost caller all lead back to the old one.
/// </summary>
internal sealed class StationService(
    ConfigFile? config, Func<Settings, LaunchOptions> optionsFor, PanelKeeper panel, Log log, Systemd? systemd, CancellationToken stop) : IAsyncDisposable
{
    private static readonly TimeSpan CallerDeadline = Systemd.Grace * 0.75;

    private readonly Channel<LocalCall> _calls = Channel.CreateUnbounded<LocalCall>();
    private volatile LaunchedStation? _current;

    private LaunchedStation Current => _current!;

    /// <summary><paramref name="optionsFor"/> must give every launch the same memory.</summary>
    public static async Task RunAsync(Settings settings, ConfigFile? config, Func<Settings, LaunchOptions> optionsFor, CancellationToken stop)
    {
        using var log = new Log(Console.Error);
        using var panel = new PanelKeeper(outputs => Panels.Open(outputs, log, TimeProvider.System), TimeProvider.System);
        using var systemd = Systemd.FromEnvironment();
        using CancellationTokenRegistration stopping = stop.Register(() => systemd?.Stopping());
        string? latchPath = config is null ? null : RuntimeFolder.For(config.Path)?.LowVoltagePath;
        using SupplyMonitor? supply = SupplySensor.Find("/sys") is { } sensor ? new(sensor, latchPath, TimeProvider.System) : null;
        await using var service = new StationService(config, next => optionsFor(next) with { Supply = supply }, panel, log, systemd, stop);
        await service.ServeAsync(settings);
    }

    public ValueTask DisposeAsync() => _current?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static void Answer(LocalCall call, string? refusal, IEnumerable<Fault>? standing = null) => call.Say(Json.Object(json =>
    {
        json.WriteString("refusal", refusal);
        json.WriteString("faults", LaunchedStation.Describe(standing ?? []));
    }));

    private async Task ServeAsync(Settings settings)
    {
        using LocalSocket? socket = config is null ? null : await ServiceSocket.TryListenAsync(config.Path, Take);
        if (config is not null && socket is null)
            log.Info($"config: no socket can be made beside {config.Path}, so a change to it needs a restart");
        Start(settings);
        while (await Task.WhenAny(Current.Ended, _calls.Reader.WaitToReadAsync().AsTask()) != Current.Ended)
        {
            using LocalCall call = await _calls.Reader.ReadAsync();
            if (!call.HungUp.IsCompleted)
                await (call.Name == ServiceSocket.Try ? TryAsync(call) : PauseAsync(call));
        }
        await Current.Ended;
    }

    private void Take(LocalCall call)
    {
        if (call.Name is ServiceSocket.Try or ServiceSocket.Pause && _calls.Writer.TryWrite(call))
            return;
        using (call)
        {
            byte[] state = _current is { Ended.IsCompleted: false, State: { } latest } ? latest.ToJson() : [.. "null"u8];
            call.Say(Json.Object(json =>
            {
                json.WritePropertyName("state");
                json.WriteRawValue(state);
                json.WriteObject("link", _current?.LinkStatistics, link =>
                {
                    json.WriteFigure("trueRateHz", link.TrueRateHz, 2);
                    json.WriteFigure("loss", link.RecentLoss);
                    json.WriteNumber("unknownBlocks", link.UnknownBlocks);
                });
            }));
        }
    }

    private async Task TryAsync(LocalCall call)
    {
        Settings old = Current.Settings;
        string folder = Path.GetDirectoryName(Path.GetFullPath(config!.Path))!;
        if (Read(() => Settings.Parse(call.Text("config") ?? "", "the new config", folder)) is not { } candidate)
        {
            Answer(call, "the running station cannot read this config, so it may be an older version. Restart it first.");
            return;
        }
        if (ConfigText.Changes(old, candidate) is not { Count: > 0 } changes)
        {
            Answer(call, null, Current.Faults);
            return;
        }

        await Current.SettleAsync();
        IReadOnlyList<Fault>? before = call.Flag("force") ? null : Current.BlamableFaults;
        log.Info($"config: trying {string.Join("; ", changes)}");
        await RestartAsync(candidate);
        string? refusal = await Current.ProveAsync(before, call.HungUp);
        if (refusal is null)
        {
            Answer(call, null, Current.Faults);
            await WaitForAsync(call, Current.Ended);
            if (Read(config.Load) is { } saved && ConfigText.Changes(saved, candidate).Count == 0)
            {
                log.Info("config: the new one is in force");
                return;
            }
        }

        log.Warn($"config: going back to the old one. {refusal?.Replace('\n', ' ') ?? "The new one was not saved."}");
        await RestartAsync(old);
        await Current.SettleAsync();
        if (refusal is not null)
            Answer(call, refusal);
    }

    private async Task PauseAsync(LocalCall call)
    {
        await Current.SettleAsync();
        if (Current.State is { Tick.OnShift: true } && !call.Flag("force"))
        {
            Answer(call, "a shift is running, and nobody would be watched during the test. Wait for its end, or add --force.");
            return;
        }
        log.Warn("the station is paused for a self-test");
        await StopAsync();
        panel.Dispose();
        Answer(call, null);
        await WaitForAsync(call, call.HungUp);
        Start(Current.Settings);
    }

    private Settings? Read(Func<Settings> parse)
    {
        try
        {
            return parse();
        }
        catch (InvalidDataException problem)
        {
            log.Warn($"config: {problem.Message}");
            return null;
        }
    }

    private async Task WaitForAsync(LocalCall call, Task orElse) => await Task.WhenAny(call.HungUp, orElse, Task.Delay(CallerDeadline, stop));

    private async Task RestartAsync(Settings settings)
    {
        panel.ExpectRestart();
        await StopAsync();
        Start(settings);
    }

    private async Task StopAsync()
    {
        systemd?.ExpectSilence();
        await Current.DisposeAsync();
    }

    // After a stop signal there is nothing to start: the last run has ended, which ends the service.
    private void Start(Settings settings)
    {
        if (stop.IsCancellationRequested && _current is not null)
            return;
        if (config is not null)
            RuntimeFolder.For(config.Path)?.NoteOutputs(settings);
        _current = new LaunchedStation(optionsFor(settings) with { Panel = panel }, systemd, stop);
    }
}
