using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Station.Running;
using Edge.Storage.Shifts;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;
using MQTTnet;
using static Edge.Host.Tests.Support.Workbench;

namespace Edge.Host.Tests.Station;

/// <summary>Each story begins with a warning that stood when the station stopped.</summary>
public sealed class RestartTests : IDisposable
{
    private readonly Workbench _bench = new();
    private readonly StationMemory _memory = new();
    private readonly DateTimeOffset _stoppedAt;

    public RestartTests()
    {
        using var first = new SteppedStation(Folder, memory: _memory);
        first.Play(Simulated(170, t => t > 140 ? 1 : 0));
        Assert.Equal(AlertLevel.Warning, first.Station.State.Tick.Alert.Level);
        _stoppedAt = first.Time.GetUtcNow();
    }

    private string Folder => _bench.Folder.Root;

    [Theory]
    [InlineData(30, true)]
    [InlineData(3600, false)]
    public void A_restart_resumes_the_shift_with_its_baseline_its_alert_and_what_the_broker_never_had(int secondsAway, bool resumes)
    {
        using var box = new SteppedStation(Folder, time: After(secondsAway));
        Assert.Equal(resumes, box.IsBuzzing);
        Assert.Contains("\"advisory\"", box.Outbox.NextAlert()!.ConvertPayloadToString());

        box.Play(Simulated(30, _ => 1));
        box.WaitUntil(() => box.Station.State.Shift is not null);
        Assert.Equal(resumes ? (1, AttentionState.Inattentive) : (2, AttentionState.Unknown), (box.Station.State.Shift, box.States[^1].Tick.Verdict.State));
    }

    [Theory]
    [InlineData(-200 * 86_400)]
    [InlineData(5)]
    [InlineData(200 * 86_400)]
    public void After_a_reboot_whatever_the_clock_says_the_warning_stands_and_whoever_answers_gets_a_baseline_of_their_own(int clockSeconds)
    {
        using var box = new SteppedStation(Folder, live: true, time: After(clockSeconds), boot: "second boot");
        box.Play(Simulated(20, _ => 0));
        Assert.True(box.Station.State.Tick.Alert.IsSounding);
        Assert.False(box.WasEverGreen);

        box.Press();
        box.Play(Simulated(30, _ => 0));
        box.WaitUntil(() => box.Station.State.Shift is not null);
        Assert.True(box.Station.State is { Shift: 2, Tick: { Alert.Level: AlertLevel.None, Verdict.Reason: UnknownReason.WarmingUp } });
    }

    [Fact]
    public void An_open_shift_with_no_checkpoint_keeps_its_warning_and_its_baseline()
    {
        using (var connection = new SqliteConnection($"Data Source={_bench.Folder["state/shifts.db"]};Pooling=False"))
        {
            connection.Open();
            using var command = new SqliteCommand("DELETE FROM checkpoints", connection);
            Assert.Equal(1, command.ExecuteNonQuery());
        }

        using var box = new SteppedStation(Folder, live: true, time: After(5));
        Assert.True(box.IsBuzzing);
        box.Play(Simulated(20, _ => 1));
        Assert.Equal(AttentionState.Inattentive, box.States[^1].Tick.Verdict.State);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(200)]
    public void A_store_that_is_unusable_at_the_start_is_resumed_late_and_the_lapsed_operator_is_never_green(int unusableSeconds)
    {
        using FileStream held = HoldTheStore();
        using var box = new SteppedStation(Folder, live: true, time: After(5));
        box.Play(Simulated(unusableSeconds, _ => 1));
        held.Close();
        box.WaitUntil(() => box.Station.State.Shift == 1);
        Assert.Equal(new(AlertLevel.Warning, AlertCause.Inattention), box.Station.State.Tick.Alert);

        box.Play(Simulated(150, _ => 1));
        Assert.Equal(AttentionState.Inattentive, box.States[^1].Tick.Verdict.State);
        Assert.False(box.WasEverGreen);
    }

    [Fact]
    public void Applying_a_config_over_a_failing_store_keeps_the_warning_and_the_baseline()
    {
        using FileStream held = HoldTheStore();
        using var box = new SteppedStation(Folder, "alerts.silence_s = 60", live: true, time: After(5), memory: _memory);
        Assert.True(box.IsBuzzing);
        box.Play(Simulated(20, _ => 1));
        Assert.True(box.States[^1].Tick is { Verdict.State: AttentionState.Inattentive, Alert: { Level: AlertLevel.Warning, Cause: AlertCause.Inattention } });
    }

    [Fact]
    public void The_call_is_stored_with_its_evidence_and_the_time_to_its_answer_across_the_restart()
    {
        int age;
        using (var box = new SteppedStation(Folder, time: After(5)))
        {
            box.Play(Simulated(3, _ => 1));
            age = box.Station.State.Tick.Watch.Call.Seconds;
            box.Press();
        }

        using var store = new ShiftStore(_bench.Folder["state"]);
        StoredCall call = store.Calls.Of(1)[^1];
        Assert.Equal((AlertCause.Inattention, AlertLevel.Warning, Responder.Button, age * 1000.0), (call.Cause, call.Level, call.Answer, call.AnswerMs));
        Assert.Contains("rhythm", call.Evidence);
        Assert.InRange(call.Second, 141, 155);
    }

    public void Dispose() => _bench.Dispose();

    private FakeTimeProvider After(int seconds) => new(_stoppedAt.AddSeconds(seconds));

    private FileStream HoldTheStore() => File.Open(_bench.Folder["state/station.lock"], FileMode.Open, FileAccess.Write, FileShare.None);
}
