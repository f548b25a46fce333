using System.Text;
using System.Text.Json;
using Edge.Config;
using Edge.Device.Headsets;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Dsp.Signals;
using Edge.Network.Mqtt;
using Edge.Station;
using Edge.Station.Commands;
using Edge.Station.Diagnostics;
using Edge.Station.Inputs;
using Edge.Station.Messages;
using Edge.Station.Outputs;
using Edge.Station.Prompts;
using Edge.Station.Running;
using Edge.Storage.Shifts;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Support;

/// <summary>The daemon's station with its store, on fake pins and a fake clock, moved on by the test itself.</summary>
internal sealed class SteppedStation : ISignalFeed, IStationListener
{
    private readonly Log _log = new(TextWriter.Null);
    private readonly StoreWorker _store;
    private readonly CommandRouter _commands;
    private SignalLayout? _layout, _opened;
    private ReadOnlyMemory<float> _due;
    private bool _gapIsDue;

    public SteppedStation(
        string folder, string toml = "", string? model = null, bool live = false, FakeTimeProvider? time = null,
        string boot = "first boot", StationMemory? memory = null, bool hasChip = true, SupplyMonitor? supply = null)
    {
        Settings = Settings.Parse(toml, "test", folder);
        Time = time ?? new FakeTimeProvider();
        Annunciator = new Annunciator(
            new GpioPanel(Panels.WiringOf(Settings.Outputs), () => hasChip ? Chip : throw new IOException("no chip"), _ => throw new IOException(), Time),
            Time);
        Flight = new FlightTracker(Settings.Flight, null, null, Time);
        Faults = new FaultBoard(_log);
        var context = new StationContext(Settings, this, Annunciator, Flight, Faults, _log, Time)
        {
            Live = live,
            Source = ShiftSource.Simulated,
            BootId = boot,
            Supply = supply,
        };
        Station = new StationLoop(context);
        Outbox = new Outbox(Settings.Station.Id, Time);
        _commands = new CommandRouter(StationCommands.For(Station));
        _store = new StoreWorker(context, Station, memory ?? new StationMemory(model), Outbox);
        Station.Listeners.Add(Outbox);
        Station.Listeners.Add(this);
        _store.Start();

        // A starved machine can outlast the station's own patience with the disk.
        _store.FirstAttempt.Wait();
        Station.RunPendingWork();
    }

    public Settings Settings { get; }

    public FakeTimeProvider Time { get; }

    public FakeGpioChip Chip { get; } = new();

    public Annunciator Annunciator { get; }

    public FlightTracker Flight { get; }

    public FaultBoard Faults { get; }

    public StationLoop Station { get; }

    public Outbox Outbox { get; }

    public LiveCalibration Calibration => Station.Calibration;

    public RatingPrompts Prompts => Station.Ratings;

    public List<StateMessage> States { get; } = new(4000);

    public List<AlertMessage> Alerts { get; } = new(1000);

    public LinkStatus Link => new(LinkState.Connected);

    public bool IsBuzzing => Chip.Levels.GetValueOrDefault(Settings.Outputs.BuzzerPin);

    public bool WasEverGreen => Chip.Writes.Contains((Settings.Outputs.GreenPin, true));

    /// <summary>Plays a second at a time, with the clock in step.</summary>
    public void Play(Eeg eeg, Action<int>? beforeSecond = null)
    {
        _layout = eeg.Layout;
        int length = (int)_layout.SampleRateHz * _layout.Channels.Count;
        for (int second = 0; (second + 1) * length <= eeg.Microvolts.Length; second++)
        {
            beforeSecond?.Invoke(second);
            Time.Advance(TimeSpan.FromSeconds(1));
            Step(eeg.Microvolts.AsMemory(second * length, length));
        }
    }

    public void Step(ReadOnlyMemory<float> microvolts = default)
    {
        _due = microvolts;
        Station.Step();
    }

    public void Gap() => _gapIsDue = true;

    /// <summary>Lets the store's thread catch up, with no signal and no time passing.</summary>
    public void WaitUntil(Func<bool> condition) => Eventually.True(() =>
    {
        Step();
        return condition();
    });

    public JsonElement Command(string name, string json = "{}", CommandOrigin origin = CommandOrigin.Remote)
    {
        Task<byte[]> reply = _commands.AnswerAsync(name, Encoding.UTF8.GetBytes(json), origin);
        WaitUntil(() => reply.IsCompleted);
        return JsonElement.Parse(reply.Result);
    }

    public void EndShift() => Station.Command(watch => watch.EndShift(signOff: true));

    public void Press()
    {
        foreach (bool high in (ReadOnlySpan<bool>)[true, true, false, false, true])
        {
            Chip.Levels[Settings.Outputs.ButtonPin] = high;
            Annunciator.Poll();
        }
        Step();
    }

    public bool Deliver(ISignalSink sink, TimeSpan wait)
    {
        if (_layout != _opened)
            sink.Open(_opened = _layout!);
        if (_gapIsDue)
            sink.Gap(0);
        _gapIsDue = false;
        if (!_due.IsEmpty)
            sink.Samples(_due.Span);
        return true;
    }

    public void OnState(in StateMessage state) => States.Add(state);

    public void OnAlert(in AlertMessage alert) => Alerts.Add(alert);

    /// <summary>Like a stop signal, it leaves the shift open.</summary>
    public void Dispose()
    {
        _store.Dispose();
        Flight.Dispose();
        Annunciator.Dispose();
        _log.Dispose();
    }
}
