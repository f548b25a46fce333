using Edge.Config;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Device.Voice;
using Edge.Dsp.Epochs;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;
using Edge.Inference.Scoring;
using Edge.Station.Messages;
using Edge.Station.Operators;
using Edge.Station.Outputs;
using Edge.Station.Running;
using Edge.Storage.Drowsiness;
using Edge.Storage.Shifts;
using Microsoft.Extensions.Time.Testing;
using static Edge.Host.Tests.Support.Workbench;

namespace Edge.Host.Tests.Station;

/// <summary>Parts of the box fail, and the station says so and goes on.</summary>
public sealed class FaultTests : IDisposable
{
    private readonly Workbench _bench = new();

    [Fact]
    public void With_no_GPIO_chip_the_station_is_not_armed_and_still_publishes_its_alerts()
    {
        using var box = new SteppedStation(_bench.Folder.Root, model: _bench.Model, hasChip: false);
        box.Play(Simulated(50, t => t > 20 ? 1 : 0));
        Assert.Contains(box.States, state => state.Tick.Verdict.State == AttentionState.Attentive);
        Assert.DoesNotContain(box.States, state => state.Tick.Armed);
        Assert.Equal(AlertLevel.Warning, box.Alerts[^1].Alert.Level);
    }

    [Fact]
    public void A_listener_that_throws_is_a_fault_until_it_stops_and_alerts_go_on()
    {
        using var box = new SteppedStation(_bench.Folder.Root, model: _bench.Model);
        var listener = new Thrower();
        box.Station.Listeners.Add(listener);
        box.Play(Simulated(30, _ => 1));
        Assert.Equal((AlertLevel.Warning, FaultPart.Software), (box.States[^1].Tick.Alert.Level, Assert.Single(box.States[^1].Faults!).Part));

        listener.Throws = false;
        box.Play(Simulated(61, _ => 1));
        Assert.Empty(box.States[^1].Faults!);
    }

    [Fact]
    public void An_estimate_that_throws_is_a_fault_and_alerts_go_on()
    {
        File.Copy(Path.Combine(Needs.RepositoryRoot, "tests", "released", "v1", ShiftStore.FileName), _bench.Folder[ShiftStore.FileName]);
        using var store = new ShiftStore(_bench.Folder.Root);
        DrowsinessModel model = DrowsinessModelFile.FromBytes(store.Operators.ModelOf("sim", OperatorBook.Drowsiness)!.File, "model");

        using var box = new SteppedStation(_bench.Folder.Root);
        box.Station.Shifts.OnOperatorLoaded(new NamedModel(_bench.Model).Choice! with { Drowsiness = new(new BrokenEstimator(model)) });
        box.Play(Simulated(30, _ => 1));
        Assert.Equal(AlertLevel.Warning, box.States[^1].Tick.Alert.Level);
        Assert.Contains("drowsiness evidence failed", Assert.Single(box.States[^1].Faults!).Message);
    }

    [Fact]
    public void Speech_that_throws_is_a_fault_and_alerts_go_on()
    {
        using var box = new SteppedStation(_bench.Folder.Root, model: _bench.Model);

        // A program with no name cannot be started, and the failure is not one that the speaker expects.
        using var voice = new SpokenWarnings(new Speaker("") { Program = "" }, box.Faults);
        box.Station.Listeners.Add(voice);
        box.Play(Simulated(30, _ => 1));
        box.WaitUntil(() => box.Faults.Has(FaultPart.Software));
        Assert.True(box.Station.State.Tick.Alert.IsSounding);
    }

    [Fact]
    public void A_model_of_another_headset_is_still_a_fault_after_a_config_is_applied()
    {
        var memory = new StationMemory(_bench.Model);
        using (var before = new SteppedStation(_bench.Folder.Root, memory: memory))
            before.Play(Simulated(2, _ => 0) with { Layout = new(["TP9", "Fp1", "Fp2", "TP10"], 256) });
        using var after = new SteppedStation(_bench.Folder.Root, memory: memory);
        Assert.True(after.Faults.Has(FaultPart.Model));
    }

    [Fact]
    public void Off_shift_a_store_fault_clears_once_the_store_works()
    {
        string blocked = _bench.Folder.Write("state", "a file where the folder should be");
        using var box = new SteppedStation(_bench.Folder.Root);
        Assert.True(box.Faults.Has(FaultPart.Store));
        File.Delete(blocked);
        box.WaitUntil(() => !box.Faults.Has(FaultPart.Store));
    }

    [Theory]
    [InlineData("", 12)]
    [InlineData("outputs.buzzer_pin = 13", 13)]
    public void A_warning_goes_on_sounding_while_the_station_restarts_and_green_does_not_stay(string newConfig, int buzzerPin)
    {
        var time = new FakeTimeProvider();
        using var chip = new FakeGpioChip();
        using var panel = new PanelKeeper(outputs => new GpioPanel(Panels.WiringOf(outputs), () => chip, _ => throw new IOException(), time), time);
        Annunciator Restart(string toml)
        {
            panel.ExpectRestart();
            panel.OnStationStopped();
            return panel.For(Settings.Parse(toml, "test", _bench.Folder.Root).Outputs);
        }

        Restart("").Show(new(Cue.Attentive));
        Assert.Equal(Cue.Unwatched, Restart("").Indication.Cue);

        Restart("").Show(new(Cue.Warning));
        Annunciator after = Restart(newConfig);
        time.Advance(TimeSpan.FromSeconds(12));
        after.Poll();
        Assert.Equal((true, true, false), (chip.Levels[buzzerPin], chip.Levels[23], chip.Levels[22]));
    }

    public void Dispose() => _bench.Dispose();

    private sealed class Thrower : IStationListener
    {
        public bool Throws { get; set; } = true;

        public void OnAlert(in AlertMessage alert) => OnState(alert.State);

        public void OnState(in StateMessage state)
        {
            if (Throws)
                throw new InvalidOperationException("a bug");
        }
    }

    private sealed class BrokenEstimator(DrowsinessModel model) : IDrowsinessRunner
    {
        public DrowsinessModel Model => model;

        public void Offer(Epoch epoch) => throw new InvalidOperationException("a bug");

        public DrowsinessEstimate? Take() => null;
    }
}
