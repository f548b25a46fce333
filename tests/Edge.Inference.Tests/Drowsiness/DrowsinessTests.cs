using Edge.Dsp.Epochs;
using Edge.Inference.Drowsiness;
using Edge.Inference.Models;
using Edge.Inference.Tests.Support;
using Edge.Inference.Training;

namespace Edge.Inference.Tests.Drowsiness;

public class DrowsinessTests
{
    private static readonly Lazy<DrowsinessModel> FiveLevels = new(() => DrowsinessModel.TrainBaseline("sim", Set(5, level => level / 4.0)));

    [Fact]
    public void Ratings_are_grouped_as_in_the_paper()
    {
        Assert.Equal([0, 0, 1, 1, 2, 2, 3, 3, 4], Enumerable.Range(1, 9).Select(rating => Kss.LevelOf(rating, 5)));
        Assert.Equal([0, 0, 0, 0, 0, 0, 1, 1, 1], Enumerable.Range(1, 9).Select(rating => Kss.LevelOf(rating, 2)));
    }

    [Fact]
    public void A_rating_labels_the_minute_before_it_but_not_the_ten_seconds_after_a_prompt_and_silence_is_nine_only_when_asked()
    {
        KssPrompt[] prompts = [new(40, 2), new(100, null), new(105, 5), new(900, 8)];
        Assert.Equal([new(0, 40, 2), new(840, 900, 8)], Kss.Label(prompts));
        Assert.Equal([new(0, 40, 2), new(50, 100, 9), new(840, 900, 8)], Kss.Label(prompts, unansweredIsNine: true));
        Assert.Throws<InvalidDataException>(() => Kss.Label([new(5, 10)]));
    }

    [Fact]
    public void Held_out_blocks_lie_two_seconds_from_anything_trained_on_and_cover_everything_once()
    {
        RatedSet set = Set(2, _ => 0);
        Dictionary<Epoch, int> place = set.Stretches.SelectMany(s => s.Epochs.Select((epoch, i) => (epoch, 1000 * s.Level + i))).ToDictionary();
        int[] Places(RatedSet part) => [.. part.Stretches.SelectMany(s => s.Epochs).Select(epoch => place[epoch])];
        var folds = Enumerable.Range(0, 5).Select(fold => HeldOutBlocks.Fold(set, fold, 5)).ToList();

        Assert.All(folds, fold => Assert.Equal(3, Places(fold.Held).Min(held => Places(fold.Kept).Min(kept => Math.Abs(kept - held)))));
        Assert.Equal(place.Values.Order(), folds.SelectMany(fold => Places(fold.Held)).Order());
    }

    [Fact]
    public void The_baseline_learns_five_simulated_levels_from_frames_alone()
    {
        Assert.True(FiveLevels.Value.Skill.IsSkilled);
        Assert.InRange(LevelScores.Of(FiveLevels.Value, Set(5, level => level / 4.0, seed: 50)).BalancedAccuracy!.Value, 0.45, 1);
    }

    [Fact]
    public void Labels_unrelated_to_the_signal_give_no_skill_and_one_side_alone_is_refused()
    {
        RatedSet set = Set(2, _ => 0.3);
        Assert.False(DrowsinessModel.TrainBaseline("sim", set).Skill.IsSkilled);
        Assert.Contains("0 s of usable drowsy",
            Assert.Throws<InvalidDataException>(() => DrowsinessModel.TrainBaseline("sim", set with { Stretches = [set.Stretches[0]] })).Message);
    }

    [Theory]
    [InlineData(0.25, 7, true, false)]
    [InlineData(1, 8, true, true)]
    [InlineData(1, 8, false, false)]
    public void A_fading_operator_is_warned_only_when_drowsy_and_by_a_skilled_model_and_taking_the_headset_off_clears_nothing(
        double lapse, int fromKss, bool skilled, bool warned)
    {
        DrowsinessModel model = skilled ? FiveLevels.Value : FiveLevels.Value with { Skill = new Skill(default) };
        var (estimator, watch) = (new DrowsinessEstimator(model), new DrowsinessWatch(model, fromKss));
        List<(bool Warning, int? Level)> seen = [];
        Signals.Simulated(240, t => t is > 60 and < 180 ? lapse : 0, seed: 77).Change((t, _, x) => t is > 120 and < 180 ? 0 : x)
            .PlayInto(new EpochCutter(model.Channels, epoch =>
            {
                watch.Advance(estimator.Estimate(epoch));
                seen.Add((watch.IsWarning, watch.Level));
            }));

        Assert.DoesNotContain(seen[..70], second => second.Warning);
        Assert.Equal((warned, warned, false), (seen[119].Warning, seen[179].Warning, seen[^1].Warning));
        Assert.InRange(seen[119].Level!.Value, 4 * lapse - 1, 4 * lapse + 1);
        Assert.Null(seen[179].Level);
    }

    [Theory]
    [InlineData(7, true)]
    [InlineData(8, false)]
    public void A_likely_but_not_certain_KSS_7_to_8_warns_only_from_7(int fromKss, bool warned)
    {
        var watch = new DrowsinessWatch(FiveLevels.Value, fromKss);
        for (int second = 0; second < 60; second++)
            watch.Advance(new(3, 7, FromSeven: 0.75f, FromEight: 0.525f));
        Assert.Equal((warned, 3), (watch.IsWarning, watch.Level));
    }

    private static RatedSet Set(int classes, Func<int, double> lapse, int seed = 20) => new(Signals.Muse.Channels, classes, [.. Enumerable.Range(0, classes).Select(level =>
    {
        var frames = new TrainingSet();
        Signals.Simulated(100, _ => lapse(level), seed + level).PlayInto(frames.Collect(false, keepSpectrum: false));
        return RatedStretch.FromFrames(level, frames.Stretches[0].Frames);
    })], Simulated: true);
}
