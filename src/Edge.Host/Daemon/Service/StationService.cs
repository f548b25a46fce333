using System.Threading.Channels;
using Edge.Config;
using Edge.Host.Commands;
using Edge.Host.Messages;

namespace Edge.Host.Daemon.Service;

/// <summary>
/// Keeps a live station running, and restarts it for upkeep. A new config is tried from memory, and is kept only if
/// the caller then writes it to the file. So a crash, a power cut or a lost caller all lead back to the old one.
/// </summary>
internal sealed class StationService(string? configPath, Func<Settings, StationPlan> planOf, Log log, Systemd? systemd, CancellationToken stop)
    : IAsyncDisposable
{
    public const string Try = "try", Pause = "pause", Report = "report";

    private static readonly TimeSpan CallerDeadline = Systemd.Grace * 0.75;

    private readonly Channel<ServiceCall> _calls = Channel.CreateUnbounded<ServiceCall>();
    private volatile StationRun? _run;

    private StationRun Run => _run!;

    public static async Task RunAsync(Settings settings, string? configPath, Func<Settings, StationPlan> planOf, CancellationToken stop)
    {
        using var log = new Log(Console.Error);
        using var systemd = Systemd.FromEnvironment();
        using CancellationTokenRegistration stopping = stop.Register(() => systemd?.Stopping());
        await using var service = new StationService(configPath, planOf, log, systemd, stop);
        await service.ServeAsync(settings);
    }

    public ValueTask DisposeAsync() => _run?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static string Describe(IEnumerable<Fault> faults) => string.Join('\n', faults.Select(fault => $"{fault.Part}: {fault.Message}"));

    private static void Answer(ServiceCall call, string? refusal, IEnumerable<Fault>? standing = null) => call.Say(json =>
    {
        json.WriteString("refusal", refusal);
        json.WriteString("faults", Describe(standing ?? []));
    });

    private async Task ServeAsync(Settings settings)
    {
        using ServiceSocket? socket = configPath is null ? null : await ServiceSocket.TryListenAsync(configPath, Take);
        if (configPath is not null && socket is null)
            log.Info($"config: no socket can be made beside {configPath}, so a change to it needs a restart");
        Start(settings);
        while (await Task.WhenAny(Run.Ended, _calls.Reader.WaitToReadAsync().AsTask()) != Run.Ended)
        {
            using ServiceCall call = await _calls.Reader.ReadAsync();
            if (!call.HungUp.IsCompleted)
                await (call.Text("verb") == Try ? TryAsync(call) : PauseAsync(call));
        }
        await Run.Ended;
    }

    private void Take(ServiceCall call)
    {
        if (call.Text("verb") is Try or Pause && _calls.Writer.TryWrite(call))
            return;
        using (call)
        {
            byte[] state = _run is { Ended.IsCompleted: false, State: { } latest } ? latest.ToJson() : [.. "null"u8];
            call.Say(json =>
            {
                json.WritePropertyName("state");
                json.WriteRawValue(state);
            });
        }
    }

    private async Task TryAsync(ServiceCall call)
    {
        Settings old = Run.Settings;
        if (Read(() => Settings.Parse(call.Text("config") ?? "", "the new config", Path.GetDirectoryName(Path.GetFullPath(configPath!))!)) is not { } candidate)
        {
            Answer(call, "the running station cannot read this config, so it may be an older version. Restart it first.");
            return;
        }
        if (ConfigText.Changes(old, candidate) is not { Count: > 0 } changes)
        {
            Answer(call, null, Run.Faults);
            return;
        }

        await Run.SettleAsync();
        Health before = Run.Health;
        log.Info($"config: trying {string.Join("; ", changes)}");
        await RestartAsync(candidate);
        IReadOnlyList<Fault> blamed = await Run.ProveAsync(health => call.Flag("force") ? [] : health.WorseThan(before), call.HungUp);
        if (blamed.Count == 0)
        {
            Answer(call, null, Run.Faults);
            await WaitForAsync(call, Run.Ended);
            if (Read(() => ConfigArgument.Load(configPath!)) is { } saved && ConfigText.Changes(saved, candidate).Count == 0)
            {
                log.Info("config: the new one is in force");
                return;
            }
        }

        log.Warn($"config: going back to the old one. {(blamed.Count == 0 ? "The new one was not saved." : Describe(blamed).Replace('\n', ' '))}");
        await RestartAsync(old);
        await Run.SettleAsync();
        if (blamed.Count > 0)
            Answer(call, Describe(blamed));
    }

    private async Task PauseAsync(ServiceCall call)
    {
        await Run.SettleAsync();
        if (Run.State is { Tick.OnShift: true } && !call.Flag("force"))
        {
            Answer(call, "a shift is running, and nobody would be watched during the test. Wait for its end, or add --force.");
            return;
        }
        log.Warn("the station is paused for a self-test");
        await StopAsync();
        Answer(call, null);
        await WaitForAsync(call, call.HungUp);
        Start(Run.Settings);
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

    private async Task WaitForAsync(ServiceCall call, Task orElse) => await Task.WhenAny(call.HungUp, orElse, Task.Delay(CallerDeadline, stop));

    private async Task RestartAsync(Settings settings)
    {
        await StopAsync();
        Start(settings);
    }

    private async Task StopAsync()
    {
        systemd?.ExpectSilence();
        await Run.DisposeAsync();
    }

    // After a stop signal there is nothing to start: the last run has ended, which ends the service.
    private void Start(Settings settings)
    {
        if (stop.IsCancellationRequested && _run is not null)
            return;
        if (configPath is not null)
            RuntimeFolder.For(configPath)?.NoteOutputs(settings);
        _run = new StationRun(planOf(settings), systemd, stop);
    }
}
