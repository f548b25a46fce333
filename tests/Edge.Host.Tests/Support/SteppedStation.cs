using Edge.Config;
using Edge.Device.Headsets;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Dsp.Signals;
using Edge.Host.Daemon;
using Edge.Host.Daemon.Estimates;
using Edge.Host.Daemon.Shifts;
using Edge.Host.Messages;
using Edge.Host.Mqtt;
using Edge.Storage.Shifts;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Support;

/// <summary>The daemon's station with its store, on fake pins and a fake clock, moved on by the test itself.</summary>
internal sealed class SteppedStation : ISignalFeed, IStationListener
{
    private readonly Log _log = new(TextWriter.Null);
    private readonly StationRecords _records;
    private SignalLayout? _layout, _opened;
    private ReadOnlyMemory<float> _due;

    public SteppedStation(string folder, string toml = "", string? model = null, bool live = false, FakeTimeProvider? time = null)
    {
        (Settings, Time) = (Settings.Parse(toml, "test", folder), time ?? new FakeTimeProvider());
        Annunciator = new Annunciator(new GpioPanel(Panels.WiringOf(Settings.Outputs), () => Chip, _ => throw new IOException(), Time), Time);
        Flight = new FlightTracker(Settings.Flight, null, null, Time);
        var parts = new StationParts(Settings, this, Annunciator, Flight, new FaultBoard(_log), _log, Time) { Live = live, Source = ShiftSource.Simulated };
        (Station, Outbox) = (new Station(parts), new Outbox(Settings.Station.Id, Time));
        _records = new StationRecords(Station, parts, Outbox, new NamedModel(model));
        Calibration = new LiveCalibration(Station, parts, _records);
        Array.ForEach<IStationListener>([Outbox, Calibration, this], Station.Add);
        _records.Start();
    }

    public Settings Settings { get; }

    public FakeTimeProvider Time { get; }

    public FakeGpioChip Chip { get; } = new();

    public Annunciator Annunciator { get; }

    public FlightTracker Flight { get; }

    public Station Station { get; }

    public Outbox Outbox { get; }

    public LiveCalibration Calibration { get; }

    public RatingPrompts Prompts => _records.Prompts;

    public List<StateMessage> States { get; } = new(4000);

    public LinkStatus Link => new(LinkState.Connected);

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

    /// <summary>Lets the store's thread catch up, with no signal and no time passing.</summary>
    public void WaitUntil(Func<bool> condition) => Eventually.True(() =>
    {
        Step();
        return condition();
    });

    public void Press()
    {
        foreach (bool high in new[] { true, true, false, false, true })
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
        if (!_due.IsEmpty)
            sink.Samples(_due.Span);
        return true;
    }

    public void OnState(in StateMessage state) => States.Add(state);

    /// <summary>Like a stop signal, it leaves the shift open.</summary>
    public void Dispose()
    {
        _records.Dispose();
        Flight.Dispose();
        Annunciator.Dispose();
        _log.Dispose();
    }
}
