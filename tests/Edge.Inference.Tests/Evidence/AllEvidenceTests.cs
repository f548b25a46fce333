using Edge.Device.Simulation;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using static Edge.Inference.Tests.Evidence.Shift;

namespace Edge.Inference.Tests.Evidence;

public class AllEvidenceTests
{
    private static readonly Eeg Story = Acted(420, DemoScript.At);

    private static OperatorProfile Profile => new() { Model = Signals.SimulatedModel() };

    [Fact]
    public void Chunk_size_changes_nothing()
    {
        var random = new Random(1);
        var ticks = new Ticks();
        Story.PlayInto(Open(ticks, Profile, answerUntil: 330), () => random.Next(700));

        Assert.Equal(Story.Watched(Profile, answerUntil: 330).Select(Outcome), ticks.Select(Outcome));
    }

    [Fact]
    public void Nothing_is_allocated_from_the_first_sample_to_escalation()
    {
        float[] earlier = Story.Watched(Profile, answerUntil: 330)[^1].Readings.Baseline!;
        var ticks = new Ticks { Capacity = 440 };
        OperatorProfile profile = Profile;
        profile.EarlierBaselines = [(Story.Layout.Channels, earlier)];
        Pipeline pipeline = Open(ticks, profile, answerUntil: 330);
        pipeline.Open(Story.Layout);

        long before = GC.GetAllocatedBytesForCurrentThread();
        pipeline.Samples(Story.Microvolts);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Contains(ticks, tick => tick.Watch.IsEscalated);
    }

    [Fact]
    public void What_the_sources_have_learned_outlives_their_renewal()
    {
        var ticks = new Ticks();
        Pipeline pipeline = Open(ticks, Profile, answerUntil: 330);
        Story.First(350).PlayInto(pipeline);
        pipeline.RenewEvidence();
        pipeline.Samples(Acted(3, _ => new() { EyesShut = true }).Microvolts);

        Assert.Equal(ticks[349].Readings.Eyes!.Value.Blinks, ticks[^1].Readings.Eyes!.Value.Blinks);
        Assert.Equal(ticks[349].Readings.Fatigue!.Value.Score, ticks[^1].Readings.Fatigue!.Value.Score, 0.05f);
        Assert.Equal(ticks[349].Readings.Baseline, ticks[^1].Readings.Baseline);
        Assert.Equal(AttentionState.Inattentive, ticks[^1].Verdict.State);
    }

    [Fact]
    public void The_demo_shows_an_answered_call_then_fatigue_then_shut_eyes_climbing_to_escalation()
    {
        var model = Signals.Train("hmm", (Acted(60, _ => new(0), Epoc, seed: 2), false), (Acted(60, _ => new(1), Epoc, seed: 3), true));
        var ticks = new Ticks();
        Pipeline pipeline = Open(ticks, new OperatorProfile { Model = model });
        var source = new SimulatedOperator(seed: 1, DemoScript.At);
        var answers = new SimulatedAnswers(double.PositiveInfinity);
        pipeline.Open(source.Layout);
        for (int second = 0; second < 460; second++)
        {
            source.Play(pipeline, 1);
            if (source.Condition.Answers && answers.Presses(ticks[^1]))
                pipeline.Acknowledge(Responder.Simulated);
        }

        Assert.Equal(AlertLevel.Warning, ticks[45].Alert.Level);
        Assert.Contains(ticks[150..175], tick => tick.Alert.Cause == AlertCause.Answered);
        Assert.DoesNotContain(ticks[150..340], tick => tick.Alert.IsSounding);
        Assert.NotEqual(FatigueLevel.Tired, ticks[205].Readings.Fatigue!.Value.Level);
        Assert.Equal(FatigueLevel.Tired, ticks[339].Readings.Fatigue!.Value.Level);
        Assert.Equal(AlertCause.EyesClosed, ticks[343].Alert.Cause);
        Assert.True(ticks[400].Watch.IsEscalated);
        Assert.True(ticks[^1].IsGreen());
    }

    private static object Outcome(Tick tick) => (tick.Verdict, tick.Alert, tick.Readings with { Baseline = null });
}
