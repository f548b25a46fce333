using Edge.Inference.Alerts;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using static Edge.Inference.Tests.Support.Signals;

namespace Edge.Inference.Tests.Training;

public class TrainerTests
{
    private static readonly Eeg Engaged = Simulated(50, _ => 0, seed: 20), Lapsed = Simulated(50, _ => 1, seed: 21);

    [Theory]
    [MemberData(nameof(Detectors), MemberType = typeof(Signals))]
    public void A_flat_channel_is_left_out_and_a_duplicated_one_gives_a_finite_model(string detector)
    {
        static Eeg Spoil(Eeg eeg)
        {
            float copied = 0;
            return eeg.Change((_, c, x) => c switch { 0 => copied = x, 1 => copied, 2 => 0, _ => x });
        }

        Model model = Train(detector, (Spoil(Engaged), false), (Spoil(Lapsed), true));

        Assert.Equal(["AF8"], model.UnusedChannels);
        Assert.All(model.Parameters.Values.SelectMany(values => values), value => Assert.True(float.IsFinite(value)));
        Assert.All(model.Score(Spoil(Lapsed))[10..], tick => Assert.InRange(tick.Verdict.Probability!.Value, 0, 1));
    }

    [Fact]
    public void An_electrode_that_is_loose_in_one_class_only_is_not_learned_as_a_state_of_mind()
    {
        var random = new Random(3);
        Eeg loose = Engaged.Change((t, c, x) => c == 2 ? 300 * Math.Sin(2 * Math.PI * 50 * t) + 60 * Eeg.Gaussian(random) : x);
        Assert.Equal(["AF8"], Train("hmm", (loose, false), (Lapsed, true)).UnusedChannels);
    }

    [Fact]
    public void Data_that_cannot_support_a_model_is_refused_with_the_cause()
    {
        static string Refusal(params (Eeg, bool)[] stretches) => Assert.Throws<InvalidDataException>(() => Train("hmm", stretches)).Message;

        Assert.Contains("no inattentive EEG", Refusal((Engaged, false)));
        Assert.Contains("Record more", Refusal((Engaged.First(6), false), (Lapsed, true)));
        Assert.Contains("poor signal", Refusal((Engaged, false), (Lapsed.Change((_, _, _) => 0), true)));
        Assert.Contains("lacks TP9", Refusal((Engaged, false), (Lapsed with { Layout = new(["Cz", "AF7", "AF8", "TP10"], 256) }, true)));
    }

    [Theory]
    [MemberData(nameof(Detectors), MemberType = typeof(Signals))]
    public void The_least_data_that_is_accepted_trains_and_is_too_little_to_show_skill(string detector) =>
        Assert.False(Train(detector, (Engaged.First(11), false), (Lapsed.First(11), true)).Skill.IsSkilled);

    [Fact]
    public void The_same_data_gives_the_same_model() =>
        Assert.Equal(Train("hmm", (Engaged, false), (Lapsed, true)).Parameters, Train("hmm", (Engaged, false), (Lapsed, true)).Parameters);

    [SkippableTheory]
    [InlineData("s106")]
    [InlineData("s205")]
    [InlineData("s1215")]
    public void Made_up_labels_on_real_EEG_show_no_skill_and_so_raise_no_alert(string person)
    {
        Model model = Train("hmm", [.. Enumerable.Range(0, 12).Select(i => (Real($"muse-reaction/{person}-take1.csv.gz", 19 * i, 19 * (i + 1)), i % 2 == 0))]);
        List<Tick> ticks = model.Score(Real($"muse-reaction/{person}-take2.csv.gz"));

        Assert.False(model.Skill.IsSkilled, model.Skill.Describe());
        Assert.True(ticks.Share(AttentionState.Unknown) < 0.5);
        Assert.All(ticks, tick => Assert.True(tick is { Armed: false, Alert.Level: AlertLevel.None or AlertLevel.CheckHeadset }));
    }

    [Theory]
    [InlineData(2, 0, 0, 2, false)]
    [InlineData(4, 0, 0, 4, true)]
    [InlineData(650, 350, 350, 650, false)]
    public void Skill_needs_both_accuracy_and_enough_blocks(int hits, int misses, int falseAlarms, int rejections, bool skilled) =>
        Assert.Equal(skilled, new Skill(new Confusion(hits, misses, falseAlarms, rejections)).IsSkilled);

    [Fact]
    public void Calibration_recovers_the_true_probabilities_whatever_the_scale_of_the_scores()
    {
        // For unit Gaussians about ±1 the log odds are twice the value.
        var random = new Random(8);
        float[] fit = Inference.Training.PlattScaling.Fit(
            [.. Enumerable.Range(0, 3000).Select(i => (i % 4 == 0, (float)(50 * (Eeg.Gaussian(random) + (i % 4 == 0 ? 1 : -1)))))]);
        Assert.Equal([2f, 0f], [fit[0] * 50, fit[1]], (a, b) => Math.Abs(a - b) < 0.2);
    }
}
