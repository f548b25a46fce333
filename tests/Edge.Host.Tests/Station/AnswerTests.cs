using System.Text.Json;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Station.Commands;
using Edge.Station.Messages;
using Edge.Storage.Shifts;
using static Edge.Host.Tests.Support.Workbench;

namespace Edge.Host.Tests.Station;

/// <summary>Who may answer a call, and what no command may get round.</summary>
public sealed class AnswerTests : IDisposable
{
    private readonly Workbench _bench = new();

    public AnswerTests()
    {
        using var store = new ShiftStore(_bench.Folder["state"]);
        store.Operators.Add("relief");
    }

    [Fact]
    public void The_boxs_own_cockpit_answers_an_advisory_and_a_client_that_calls_itself_the_cockpit_does_not()
    {
        using SteppedStation box = DriftsUntil(AlertLevel.Advisory);
        Assert.False(box.Command("ack", """{"source": "cockpit"}""").Flag("ok"));
        Assert.True(box.Command("ack", origin: CommandOrigin.Cockpit).Flag("ok"));

        JsonElement alert = JsonElement.Parse(box.Alerts[^1].ToJson());
        Assert.Equal(("none", "answered", "cockpit"), (alert.Text("level"), alert.Text("cause"), alert.Text("source")));
        box.Chip.Writes.Clear();
        box.Play(Simulated(8, _ => 1));
        Assert.DoesNotContain(box.Chip.Writes, write => write.High && write.Pin != box.Settings.Outputs.BluePin);
    }

    [Fact]
    public void A_stuck_button_answers_nothing_and_the_supervisor_can_take_the_escalation_without_silencing_the_console()
    {
        using SteppedStation box = DriftsUntil(AlertLevel.Advisory, "alerts.remote_ack = false");
        box.Chip.Levels[box.Settings.Outputs.ButtonPin] = false;
        Assert.Contains("nothing is escalated", box.Command("ack", """{"take": true}""").Text("error"));
        box.Play(Simulated(46, _ => 1), _ => box.Annunciator.Poll());
        Assert.True(JsonElement.Parse(box.Alerts[^1].ToJson()).Flag("escalated"));

        Assert.True(box.Command("ack", """{"take": true, "source": "desk"}""").Flag("ok"));
        JsonElement alert = JsonElement.Parse(box.Alerts[^1].ToJson());
        Assert.Equal((true, false, "mqtt:desk"), (alert.Flag("taken"), alert.Flag("acknowledged"), alert.Text("source")));
    }

    [Theory]
    [InlineData("shift", """{"action": "end"}""")]
    [InlineData("calibrate", """{"action": "start"}""")]
    [InlineData("operator", """{"operator": "relief"}""")]
    public void Where_only_the_button_may_acknowledge_no_command_hides_an_advisory(string command, string json)
    {
        using SteppedStation box = DriftsUntil(AlertLevel.Advisory, "alerts.remote_ack = false");
        Assert.Contains("button", box.Command(command, json).Text("error"));
        box.Play(Simulated(16, _ => 1));
        Assert.Equal(AlertLevel.Warning, box.States[^1].Tick.Alert.Level);
    }

    [Fact]
    public void Picking_another_operator_does_not_clear_an_unanswered_warning()
    {
        using SteppedStation box = DriftsUntil(AlertLevel.Warning);
        Assert.True(box.Command("operator", """{"operator": "relief"}""").Flag("ok"));
        box.WaitUntil(() => box.Station.State.Operator == "relief");
        box.Play(Simulated(20, _ => 0));
        Assert.True(box.States[^1].Tick.Alert.IsSounding);

        box.Press();
        Assert.Equal(AlertLevel.None, box.Station.State.Tick.Alert.Level);
    }

    [Fact]
    public void A_timed_check_comes_when_nothing_has_been_answered_for_the_set_time_and_again_after_each_answer()
    {
        using var box = new SteppedStation(_bench.Folder.Root, "alerts.timed_check_min = 1", _bench.Model);
        box.Play(Simulated(150, _ => 0), _ =>
        {
            if (box.Station.State.Tick.Alert.Level == AlertLevel.Advisory)
                box.Press();
        });

        AlertMessage[] checks = [.. box.Alerts.Where(alert => alert.Alert.Level != AlertLevel.None)];
        Assert.Equal([AlertCause.TimedCheck, AlertCause.TimedCheck], checks.Select(alert => alert.Alert.Cause));
        Assert.InRange((checks[1].State.Time - checks[0].State.Time).TotalSeconds, 60, 61);
    }

    public void Dispose() => _bench.Dispose();

    private SteppedStation DriftsUntil(AlertLevel level, string toml = "")
    {
        var box = new SteppedStation(_bench.Folder.Root, toml, _bench.Model);
        box.Play(Simulated(15, _ => 0));
        foreach (float[] second in Simulated(40, _ => 1).Microvolts.Chunk(256 * 4).TakeWhile(_ => box.Station.State.Tick.Alert.Level != level))
            box.Step(second);
        Assert.Equal(level, box.Station.State.Tick.Alert.Level);
        return box;
    }
}
