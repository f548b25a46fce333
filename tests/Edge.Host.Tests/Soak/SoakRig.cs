using System.Diagnostics;
using Edge.Config;
using Edge.Device.Headsets;
using Edge.Device.Headsets.Supervision;
using Edge.Device.Outputs.Gpio;
using Edge.Dsp.Signals;
using Edge.Host.Daemon;
using Edge.Host.Messages;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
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

    public string Pages { get; private set; } = "";

    public LinkStatus Link => _supervisor!.Link;

    public bool IsHigh(int pin) => Chip.Levels.GetValueOrDefault(pin);

    public async Task RunAsync(IEnumerable<int> story)
    {
        for (_story = story.GetEnumerator(); !_over; _restart = new())
        {
            _level = default;
            var plan = new StationPlan(Settings, ShiftSource.Simulated, (_, _) =>
            {
                _supervisor = new HeadsetSupervisor(Headset, Clock);
                return this;
            })
            {
                IsLive = true,
                Time = Clock,
                Listener = this,
                LogOutput = TextWriter.Null,
                DisplayListening = address => Pages = address,
                Panel = new GpioPanel(Panels.WiringOf(Settings.Outputs), () => Chip, _ => throw new IOException(), Clock),
            };
            await Appliance.RunAsync(plan, _restart.Token);
        }
    }

    public void Restart() => _restart.Cancel();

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
        (AlertLevel was, _level) = (_level, alert.Alert.Level);
        if (_level == was || _level is not (AlertLevel.Caution or AlertLevel.Warning))
            return;
        Assert.True(IsHigh(_level == AlertLevel.Warning ? Settings.Outputs.RedPin : Settings.Outputs.AmberPin), $"{alert.Id} is not on its light");
        Assert.True(IsHigh(Settings.Outputs.BuzzerPin), $"{alert.Id} is not on the buzzer");
        if (was != AlertLevel.None)
            PinDelaysMs.Add(Stopwatch.GetElapsedTime(_deliveredAt).TotalMilliseconds);
    }

    public void OnState(in StateMessage state) => State = state;

    public void Dispose() => _supervisor?.Dispose();
}
