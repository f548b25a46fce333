using System.Diagnostics;
using Edge.Config;
using Edge.Device.Headsets;
using Edge.Device.Headsets.Supervision;
using Edge.Device.Outputs.Gpio;
using Edge.Dsp.Signals;
using Edge.Host.Service;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Station.Messages;
using Edge.Station.Outputs;
using Edge.Station.Running;
using Edge.Storage.Shifts;

namespace Edge.Host.Tests.Soak;

/// <summary>
/// The real daemon between a simulated headset, fake pins and a real Mosquitto. A story is a coroutine that runs on the
/// daemon's own thread, one step for each delivery.
/// </summary>
internal sealed class SoakRig : ISignalFeed, IStationListener
{
    // A Muse's true rate is a little off its nominal one.
    private const double PacketSeconds = 12 / 256.05;

    private HeadsetSupervisor? _supervisor;
    private IEnumerator<int> _story = null!;
    private CancellationTokenSource _restart = new();
    private StationMemory _memory = new();
    private PanelKeeper _panel = null!;
    private AlertLevel _level;
    private long _deliveredAt;
    private bool _over;

    public SoakRig(string folder, int brokerPort, Random random)
    {
        Settings = Settings.Parse($"mqtt.broker = 'mqtt://127.0.0.1:{brokerPort}'\ndisplay.listen = '127.0.0.1:0'\nstore.max_mb = 40", "soak", folder);
        Headset = new SoakHeadset(random);
    }

    public Settings Settings { get; }

    public SoakClock Clock { get; } = new();

    public SoakHeadset Headset { get; }

    public FakeGpioChip Chip { get; } = new() { KeepsWrites = false };

    public StateMessage State { get; private set; }

    public List<string> AlertIds { get; } = [];

    public List<double> PinDelaysMs { get; } = [];

    /// <summary>Alerts that were not on their pins in time. A listener cannot assert, since what it throws is only a fault.</summary>
    public List<string> Late { get; } = [];

    public string Episode { get; set; } = "the start";

    public string Pages { get; private set; } = "";

    public LinkStatus Link => _supervisor!.Link;

    public bool IsHigh(int pin) => Chip.Levels.GetValueOrDefault(pin);

    public async Task RunAsync(IEnumerable<int> story)
    {
        using var panel = new PanelKeeper(outputs => new GpioPanel(Panels.WiringOf(outputs), () => Chip, _ => throw new IOException(), Clock), Clock);
        _panel = panel;
        for (_story = story.GetEnumerator(); !_over; _restart = new())
        {
            var options = new LaunchOptions(Settings, ShiftSource.Simulated, (_, _) =>
            {
                _supervisor = new HeadsetSupervisor(Headset, Clock);
                return this;
            })
            {
                IsLive = true,
                Time = Clock,
                Listeners = [this],
                LogOutput = TextWriter.Null,
                DisplayListening = address => Pages = address,
                Panel = panel,
                Memory = _memory,
            };
            await StationLauncher.RunAsync(options, _restart.Token);
        }
    }

    /// <summary>As a new process would be started: it has only the store.</summary>
    public void Restart()
    {
        _memory = new StationMemory();
        _restart.Cancel();
    }

    public void ApplyConfig()
    {
        _panel.ExpectRestart();
        _restart.Cancel();
    }

    public IEnumerable<int> Press()
    {
        // The button is polled in real time, and a simulated minute can pass before it has been seen to be up.
        int steadyAt = Chip.Reads + 3;
        foreach (int step in Until(() => Chip.Reads >= steadyAt, "the button is polled"))
            yield return step;

        int heard = AlertIds.Count;
        Chip.Levels[Settings.Outputs.ButtonPin] = false;
        foreach (int step in Until(() => AlertIds.Count > heard, $"the press is heard, in {Episode}"))
            yield return step;
        Chip.Levels[Settings.Outputs.ButtonPin] = true;
    }

    /// <summary>Lets simulated time pass. A pace under 1 is a headset that sends too slowly.</summary>
    public IEnumerable<int> Pass(double seconds, double pace = 1)
    {
        for (double left = seconds; left > 0; left -= 5 * PacketSeconds / pace)
        {
            for (int i = 0; i < 5; i++)
                Headset.SendPacket();
            Clock.Advance(5 * PacketSeconds / pace);
            yield return 0;
        }
    }

    /// <summary>Holds simulated time still while other threads and processes catch up.</summary>
    public static IEnumerable<int> Until(Func<bool> condition, string what)
    {
        for (long start = Stopwatch.GetTimestamp(); !condition(); Thread.Sleep(2))
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Eventually.Patience, $"It never happened: {what}.");
            yield return 0;
        }
    }

    public bool Deliver(ISignalSink sink, TimeSpan wait)
    {
        _over = !_story.MoveNext();
        _deliveredAt = Stopwatch.GetTimestamp();
        return _supervisor!.Deliver(sink, TimeSpan.Zero) && !_over;
    }

    // Listeners hear of an alert after the pins are set, so one that is not on its pin by now is late.
    public void OnAlert(in AlertMessage alert)
    {
        AlertIds.Add(alert.Id);
        AlertLevel was = _level;
        _level = alert.Alert.Level;
        if (_level == was || _level is not (AlertLevel.Caution or AlertLevel.Warning))
            return;
        int light = _level == AlertLevel.Warning ? Settings.Outputs.RedPin : Settings.Outputs.AmberPin;
        if (!IsHigh(light) || !IsHigh(Settings.Outputs.BuzzerPin))
            Late.Add($"{alert.Id} in {Episode}");
        if (was != AlertLevel.None)
            PinDelaysMs.Add(Stopwatch.GetElapsedTime(_deliveredAt).TotalMilliseconds);
    }

    public void OnState(in StateMessage state) => State = state;

    public void Dispose() => _supervisor?.Dispose();
}
