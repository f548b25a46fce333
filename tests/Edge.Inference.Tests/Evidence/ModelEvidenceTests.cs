using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Evidence.Personal;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using static Edge.Inference.Tests.Evidence.Shift;

namespace Edge.Inference.Tests.Evidence;

public class ModelEvidenceTests
{
    private static OperatorProfile Own => new() { Model = Signals.SimulatedModel() };

    [Fact]
    public void The_threshold_keeps_to_the_budget_on_blocks_that_it_has_not_seen()
    {
        var random = new Random(2);
        var threshold = CallThreshold.Choose([.. Enumerable.Range(0, 2000).Select(i => (i % 2 == 0, Eeg.Gaussian(random) + (i % 2 == 0 ? 1 : -1)))]);
        double shareCalled = Enumerable.Range(0, 100_000).Average(_ => Eeg.Gaussian(random) - 1 > threshold.LogOdds ? 1 : 0);

        Assert.InRange(shareCalled * 720, 1, 4);
        Assert.InRange(threshold.CaughtShare, 0.15, 0.3);
        Assert.Contains("about 2 times an hour", threshold.Describe());
    }

    [Fact]
    public void A_model_that_cannot_keep_to_the_budget_says_so()
    {
        var threshold = CallThreshold.Choose([(false, -3), (false, 1), (false, -1), (true, 0), (true, 1.5), (true, 2)]);

        Assert.True(threshold.IsOverBudget);
        Assert.InRange(threshold.CaughtShare, 0.5, 1);
    }

    [Fact]
    public void A_site_s_own_probabilities_override_the_model_s_threshold_and_no_threshold_changes_the_probability()
    {
        Model model = Signals.SimulatedModel();
        var deaf = new OperatorProfile { Model = model with { Parameters = new Dictionary<string, float[]>(model.Parameters) { ["calls"] = [99, 0, 0, 1] } } };
        Eeg lapse = Signals.Simulated(30, _ => 1);

        Assert.Equal(0, lapse.Watched(deaf).Calls());
        Assert.Equal(1, lapse.Watched(deaf, policy: new AlertPolicy { OverridesThreshold = true }).Calls());
        Assert.Equal(model.Score(lapse).Select(tick => tick.Verdict.Probability), lapse.Watched(deaf).Select(tick => tick.Verdict.Probability));
    }

    [Fact]
    public void A_model_that_keeps_calling_someone_who_answers_is_set_aside_until_a_call_goes_unanswered()
    {
        // This person's ordinary rhythm is what the model learned as a lapse.
        List<Tick> ticks = Acted(240, t => new(0.9) { EyesShut = t >= 200 }).Watched(Own, answerUntil: 199);

        Assert.Equal(3, ticks[..199].Calls());
        Assert.Equal(ModelFit.SetAside, ticks[198].Readings.Model!.Value.Fit);
        Assert.All(ticks[135..199], tick => Assert.True(tick.IsGreen()));
        Assert.Null(ticks[^1].Readings.Model);
    }

    [Fact]
    public void A_new_model_does_not_inherit_the_old_one_s_answers()
    {
        var ticks = new Ticks();
        OperatorProfile profile = Own;
        Pipeline pipeline = Open(ticks, profile, answerUntil: 200);
        Signals.Simulated(90, _ => 0.9).PlayInto(pipeline);
        profile.Model = Signals.SimulatedModel("svm");
        pipeline.RenewEvidence();
        pipeline.Samples(Signals.Simulated(15, _ => 0).Microvolts);

        Assert.Equal(ModelFit.SetAside, ticks[89].Readings.Model!.Value.Fit);
        Assert.All(ticks[90..], tick => Assert.Null(tick.Readings.Model));
    }

    [Fact]
    public void Occasional_calls_move_the_threshold_above_today_s_scores_and_a_further_one_sets_the_model_aside()
    {
        var fit = new AnsweredFit(maySetAside: true);
        for (int answers = 0; answers <= 3; answers++)
        {
            Assert.Null(fit.Fit);
            foreach (float excess in new[] { -2, -1, -2, 1 })
                fit.Add(excess);
            fit.Learn(new SourceRecord("model") { PromptAnswers = answers, SurplusCalls = answers });
        }
        Assert.Equal((ModelFit.ReCentred, 1.5f), (fit.Fit, fit.Shift));

        fit.Learn(new SourceRecord("model") { PromptAnswers = 4, SurplusCalls = 4 });
        Assert.Equal(ModelFit.SetAside, fit.Fit);
    }

    [Fact]
    public void A_model_is_not_set_aside_while_the_rhythm_agrees_with_it()
    {
        List<Tick> ticks = Signals.Simulated(300, t => t > 130 ? 1 : 0).Watched(Own, answerUntil: 300);

        Assert.InRange(ticks.Calls(), 8, 30);
        Assert.All(ticks, tick => Assert.Null(tick.Readings.Model));
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(2.2)]
    public void At_another_gain_a_model_is_re_centred_and_still_sees_a_lapse(double gain)
    {
        List<Tick> ticks = Signals.Simulated(70, t => t > 40 ? 1 : 0).Change((_, _, x) => gain * x).Watched(Own);

        Assert.All(ticks[20..40], tick => Assert.True(tick.IsGreen()));
        Assert.Equal(AlertCause.Inattention, ticks[55].Alert.Cause);
        Assert.Contains(gain < 1 ? "level is much lower" : "level is much higher", ticks[30].Readings.Model!.Value.Reason);
    }

    [SkippableTheory]
    [InlineData("task2-low")]
    [InlineData("task2-high")]
    public void A_model_that_learned_only_a_level_raises_no_lapse_at_another_gain(string file)
    {
        Model model = Signals.Train("hmm", (Signals.Real("awkward/gain-change/task.edf"), false), (Signals.Real("awkward/gain-change/rest.edf"), true));
        List<Tick> ticks = Signals.Real($"awkward/gain-change/{file}.edf").Watched(new OperatorProfile { Model = model });

        Assert.DoesNotContain(ticks, tick => tick.IsCalling() || tick.Verdict.State == AttentionState.Inattentive);
        Assert.True(ticks[^1].IsGreen());
        Assert.Contains("level", ticks[^1].Readings.Model!.Value.Reason);
    }
}
