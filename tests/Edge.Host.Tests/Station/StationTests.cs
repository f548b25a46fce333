using Edge.Device.Voice;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Network.Display.Feed;
using Edge.Network.Monitoring;
using Edge.Station.Messages;
using Edge.Station.Outputs;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;
using Edge.Storage.Shifts;
using static Edge.Host.Tests.Support.Workbench;

namespace Edge.Host.Tests.Station;

public sealed class StationTests : IDisposable
{
    private readonly Workbench _bench = new();

    private string Folder => _bench.Folder.Root;

    [SkippableFact]
    public void Real_EEG_leaves_the_buzzer_pin_low_on_a_task_and_raises_it_with_the_red_one_on_idle()
    {
        string data = Needs.Shared("data/epoc-nback");
        static Eeg Read(Clip clip) => Eeg.Capture(sink =>
        {
            using var playlist = new Playlist([clip], new RecordingOptions());
            playlist.Play(sink);
        });
        _bench.Succeeds("train", $"{data}/manifest.csv", "--operator", "s1", "--out", "m");
        using var box = new SteppedStation(Folder, model: _bench.Folder["m"]);
        var pins = box.Settings.Outputs;
        int[] Raised() => [.. box.Chip.Writes.Where(write => write.High).Select(write => write.Pin).Distinct()];

        box.Play(Read(new($"{data}/s1-dual-1-back.edf")));
        Assert.Equal([pins.BluePin, pins.GreenPin], Raised());
        box.Play(Read(new($"{data}/s1-idle.edf", 94)));
        Assert.Equal([pins.BuzzerPin, pins.AmberPin, pins.RedPin], Raised()[2..]);

        box.Press();
        Assert.False(box.Chip.Levels[pins.BuzzerPin]);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention, Acknowledged: true), box.Station.State.Tick.Alert);
    }

    [Fact]
    public void When_samples_stop_no_headset_comes_within_three_seconds_and_the_ladder_keeps_moving()
    {
        using var box = new SteppedStation(Folder, model: _bench.Model, live: true);
        box.Play(Simulated(20, _ => 0));
        void Wait(int tenths)
        {
            for (; tenths > 0; tenths--, box.Step())
                box.Time.Advance(TimeSpan.FromSeconds(0.1));
        }

        Wait(29);
        Assert.Equal((UnknownReason.NoHeadset, false), (box.States[^1].Tick.Verdict.Reason, box.Chip.Levels[box.Settings.Outputs.GreenPin]));
        Wait(150);
        Assert.Equal((36, 20, AlertLevel.CheckHeadset), (box.States[^1].Tick.Seq, box.States[^1].Tick.SignalSeconds, box.States[^1].Tick.Alert.Level));
    }

    [Fact]
    public void Nothing_is_allocated_from_sample_to_pin_with_a_gap_an_answer_and_every_listener()
    {
        using var box = new SteppedStation(Folder, "alerts.timed_check_min = 60", _bench.Model, live: true);
        using var voice = new SpokenWarnings(new Speaker("") { Program = "true" }, box.Faults);
        var board = new StationBoard(box.Settings.Station.Id, box.Time);
        board.Join(new Viewer(box.Settings.Station.Id));
        using var cockpit = new HomeFeed(board, box.Faults);
        Array.ForEach<IStationListener>([voice, cockpit, new StationMetrics(box.Outbox, box.Time)], box.Station.Listeners.Add);
        box.Play(Simulated(140, _ => 0));
        box.Chip.KeepsWrites = false;

        Eeg story = Simulated(120, t => t is > 15 and < 85 ? 1 : 0, seed: 2);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int at = 0; at < story.Microvolts.Length; at += 64)
            {
                if (at == 40 * 1024)
                    box.Gap();
                if (at == 80 * 1024)
                    box.Press();
                box.Step(story.Microvolts.AsMemory(at, 64));
            }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first pass loads the code. Every later one counts.
        Allocated();
        Assert.Equal([0, 0, 0], [Allocated(), Allocated(), Allocated()]);
        Assert.Equal(4, box.Alerts.Count(alert => alert.Source == "button"));
        Assert.Contains(box.States[^120..], state => state.Tick.Watch.IsEscalated);
    }

    [Theory]
    [InlineData("cut short", true)]
    [InlineData("needs AF7", true)]
    [InlineData("needs AF7", false)]
    public void A_model_that_cannot_be_used_is_refused_by_name_and_the_station_carries_on(string cause, bool noCalibration)
    {
        string model = cause == "cut short" ? _bench.Folder.Write("cut.model", File.ReadAllBytes(_bench.Model)[..500]) : _bench.Model;
        using var box = new SteppedStation(Folder, $"alerts.no_calibration = {(noCalibration ? "true" : "false")}", model);
        box.Play(Simulated(180, t => t > 140 ? 1 : 0) with { Layout = new(["TP9", "Fp1", "Fp2", "TP10"], 256) });

        Tick before = box.States[135].Tick;
        Assert.Matches($"{Path.GetFileName(model)}.*{cause}", Assert.Single(box.States[^1].Faults!).Message);
        Assert.Equal(noCalibration ? (true, null) : (false, UnknownReason.NoModel), (before.Armed, before.Verdict.Reason));
        Assert.Equal(noCalibration, box.States[^1].Tick.Alert == new AlertStatus(AlertLevel.Warning, AlertCause.Inattention));
    }

    [Fact]
    public void A_store_that_cannot_be_written_is_a_fault_and_recording_resumes_when_it_can()
    {
        string blocked = _bench.Folder.Write("state", "a file where the folder should be");
        using var box = new SteppedStation(Folder, model: _bench.Model);
        box.Play(Simulated(200, _ => 1));
        Assert.Equal((AlertLevel.Warning, FaultPart.Store), (box.States[^1].Tick.Alert.Level, Assert.Single(box.States[^1].Faults!).Part));

        File.Delete(blocked);
        box.Play(Simulated(20, _ => 1));
        box.WaitUntil(() => box.Station.State.Faults!.Count == 0);
        using var store = new ShiftStore(blocked);
        Assert.Equal((1, 4), (store.Shifts.Latest()!.AudibleAlerts, store.Shifts.Latest()!.Channels.Count));
    }

    [Fact]
    public void Changing_operator_swaps_the_model_and_the_shift_and_forgetting_them_stops_their_record()
    {
        using var store = new ShiftStore(_bench.Folder["state"]);
        Array.ForEach(["new", "sim"], id => store.Operators.Add(id));
        store.Operators.Keep("sim", OperatorBook.Attention, File.ReadAllBytes(_bench.Model), inUse: true);
        store.Operators.Select("new");
        using (var box = new SteppedStation(Folder))
        {
            box.Play(Simulated(20, _ => 0));
            _bench.Succeeds("operator", "use", "sim");
            box.WaitUntil(() => box.Station.State.Operator == "sim");
            box.Play(Simulated(30, _ => 1));
            Assert.Equal((VerdictBasis.NoCalibration, VerdictBasis.Personal), (box.States[19].Tick.Basis, box.States[^1].Tick.Basis));
            Assert.Equal(AlertLevel.Warning, box.States[^1].Tick.Alert.Level);

            _bench.Succeeds("operator", "forget", "sim");
            box.Play(Simulated(5, _ => 1));
            box.WaitUntil(() => box.Station.State.Operator is null);
        }

        Shift left = Assert.Single(store.Shifts.All(), shift => shift.Operator is not null);
        Assert.Equal(("new", 20, true), (left.Operator, left.Seconds, left.Ended));
        Assert.Empty(store.Damage());
    }

    [Fact]
    public void A_store_that_opens_late_names_the_operator_and_keeps_their_baseline_and_warning()
    {
        using var store = new ShiftStore(_bench.Folder["state"]);
        store.Operators.Add("kit");
        store.Operators.Select("kit");
        using FileStream held = File.Open(_bench.Folder["state/station.lock"], FileMode.Create, FileAccess.Write, FileShare.None);
        using var box = new SteppedStation(Folder);
        box.Play(Simulated(180, t => t > 140 ? 1 : 0));
        held.Close();
        box.WaitUntil(() => box.Station.State.Operator == "kit");
        box.Play(Simulated(150, _ => 1));

        Assert.All(box.States[175..], state => Assert.Equal(AlertLevel.Warning, state.Tick.Alert.Level));
    }

    [Fact]
    public void Selecting_the_operator_who_was_selected_already_ends_a_named_models_turn()
    {
        using var store = new ShiftStore(_bench.Folder["state"]);
        store.Operators.Add("kit");
        store.Operators.Select("kit");
        using var box = new SteppedStation(Folder, model: _bench.Model);
        Assert.Equal("sim", box.Station.State.Operator);
        store.Operators.Select("kit");
        box.WaitUntil(() => box.Station.State.Operator == "kit");
    }

    [Fact]
    public void Whoever_has_signed_off_is_not_the_next_shifts_baseline()
    {
        using var box = new SteppedStation(Folder);
        box.Play(Simulated(20, _ => 0));
        box.EndShift();
        box.Play(Simulated(115, _ => 0));
        box.Play(Simulated(20, _ => 0).Change((_, _, _) => 0));
        box.Play(Simulated(160, _ => 0.7, seed: 3));

        Assert.DoesNotContain(box.States, state => state.Tick.Alert.IsSounding);
        Assert.Equal(AttentionState.Attentive, box.States[^1].Tick.Verdict.State);
    }

    [Fact]
    public void A_shift_ended_on_command_does_not_restart_from_the_headset_still_on_the_head()
    {
        using var box = new SteppedStation(Folder, model: _bench.Model);
        box.Play(Simulated(30, _ => 1));
        box.EndShift();
        box.Play(Simulated(60, _ => 0));

        Assert.All(box.States[30..], state => Assert.True(state.Tick is { OnShift: false, Armed: false, Alert.Level: AlertLevel.None }));
    }

    public void Dispose() => _bench.Dispose();
}
