using System.Numerics;
using Edge.Inference.Alerts;
using Edge.Inference.NoCalibration;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;
using Xunit.Abstractions;
using static Edge.Inference.Tests.Support.Signals;

namespace Edge.Inference.Tests.NoCalibration;

public class NoCalibrationTests(ITestOutputHelper output)
{
    [SkippableFact]
    public void People_on_task_are_rarely_called_inattentive_and_mostly_get_a_verdict()
    {
        string[] people = ["s106", "s1104", "s1110", "s1205", "s1215", "s1403", "s1412", "s205", "s210", "s307"];
        (double Flagged, double Decided)[] results = [.. people.Select(person =>
        {
            List<Tick> ticks = Watch(Real($"muse-reaction/{person}-take1.csv.gz"), Real($"muse-reaction/{person}-take2.csv.gz"));
            (double flagged, double decided) = (Flagged(ticks), 1 - ticks[150..].Share(AttentionState.Unknown));
            output.WriteLine($"{person}: {flagged:0.0%} flagged, {decided:0.0%} decided");
            return (flagged, decided);
        })];

        Assert.InRange(results.Average(result => result.Flagged), 0, 0.05);
        Assert.All(results, result => Assert.InRange(result.Decided, 0.85, 1));
    }

    [SkippableTheory]
    [InlineData("s1")]
    [InlineData("s2")]
    [InlineData("s3")]
    public void Idling_after_two_tasks_is_flagged_and_clenching_the_jaw_does_not_clear_it(string person)
    {
        (Eeg first, Eeg second, Eeg idle) =
            (Real($"epoc-nback/{person}-2-back.edf"), Real($"epoc-nback/{person}-dual-1-back.edf"), Real($"epoc-nback/{person}-idle.edf"));
        int idleStarts = (first.Microvolts.Length + second.Microvolts.Length) / 14 / 128;
        List<Tick> ticks = Watch(first, second, idle);
        output.WriteLine($"{person}: {ticks[idleStarts..].Share(AttentionState.Inattentive):0.0%} of idle, {Flagged(ticks[..idleStarts]):0.0%} of the rest");

        Assert.InRange(ticks[idleStarts..].Share(AttentionState.Inattentive), 0.7, 1);
        Assert.InRange(Flagged(ticks[..idleStarts]), 0, 0.1);
        foreach (double microvolts in new[] { 6, 12, 25 })
        {
            List<Tick> clenched = Watch(first, second, idle.First(70).Clench(microvolts, t => t > 30 && t % 3 < 1.5));
            Assert.All(clenched[(idleStarts + 28)..], tick => Assert.Equal(AlertLevel.Warning, tick.Alert.Level));
        }
    }

    [Fact]
    public void An_operator_who_fades_over_forty_minutes_is_caught_and_stays_caught()
    {
        List<Tick> ticks = Watch(Simulated(3600, t => Math.Min(1, t / 2400)));
        int firstSound = ticks.FindIndex(tick => tick.Alert.IsSounding);
        output.WriteLine($"first sound after {firstSound} s");

        Assert.InRange(firstSound, 200, 1800);
        Assert.Equal(1, ticks[2400..].Share(AttentionState.Inattentive));
    }

    [Fact]
    public void An_hour_of_steady_attention_makes_no_sound_and_allocates_nothing()
    {
        Eeg hour = Simulated(3600, _ => 0);
        var ticks = new Ticks { Capacity = 4000 };
        Watch(hour.First(200));
        var pipeline = new AttentionPipeline(new AlertPolicy(), channels => new NoCalibrationScorer(channels.Count), ticks);
        pipeline.Open(hour.Layout);

        long before = GC.GetAllocatedBytesForCurrentThread();
        pipeline.Samples(hour.Microvolts);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.DoesNotContain(ticks, tick => tick.Alert.IsSounding);
        Assert.InRange(ticks[150..].Share(AttentionState.Attentive), 0.98, 1);
    }

    [Fact]
    public void A_lapse_within_the_first_two_minutes_is_cut_out_of_the_baseline() =>
        Assert.Equal(1, Watch(Simulated(200, t => t > 50 ? 1 : 0))[130..].Share(AttentionState.Inattentive));

    [Fact]
    public void Noise_is_never_learned_as_a_baseline()
    {
        var random = new Random(1);
        Assert.Equal(1, Watch(Simulated(900, _ => 0).Change((_, _, _) => 8 * Eeg.Gaussian(random))).Share(AttentionState.Unknown));
    }

    [Fact]
    public void A_saved_baseline_catches_an_operator_who_has_already_faded()
    {
        var before = new NoCalibrationScorer(4);
        Simulated(130, _ => 0).PlayInto(new AttentionPipeline(new AlertPolicy(), _ => before, new Ticks()));
        var after = new Ticks();
        Simulated(40, _ => 1).PlayInto(new AttentionPipeline(new AlertPolicy(), _ => new NoCalibrationScorer(4, before.SaveBaseline()), after));

        Assert.Equal(AlertLevel.Warning, after[26].Alert.Level);
    }

    [Fact]
    public void The_CUSUM_finds_a_real_change_and_rarely_one_that_is_not_there()
    {
        static Vector4[] Powers(int seed, int changeAt)
        {
            var random = new Random(seed);
            return [.. Enumerable.Range(0, 60).Select(t =>
                Vector4.Exp(new Vector4(
                    [.. Enumerable.Range(0, 4).Select(band => (float)(0.3 * Eeg.Gaussian(random) + (band == 2 && t >= changeAt ? 1.5 : 0)))])))];
        }

        Assert.InRange(Cusum.Duration(Powers(0, 25), Cusum.Significant), 24, 27);
        Assert.InRange(Enumerable.Range(0, 200).Count(seed => Cusum.Duration(Powers(seed, 60), Cusum.Significant) < 60), 0, 12);
    }

    [Fact]
    public void Pinned_points_stay_put_and_learned_weights_favour_the_band_that_separates()
    {
        var random = new Random(2);
        Vector4[] points = [.. Enumerable.Range(0, 300).Select(i =>
            new Vector4((float)(2 * Eeg.Gaussian(random)), (float)(0.2 * Eeg.Gaussian(random)) + (i < 10 || i >= 200 ? 3 : 0), (float)Eeg.Gaussian(random),
                (float)Eeg.Gaussian(random)))];
        (Cluster first, Cluster second) = TwoMeans.Fit(points, pinned: 50, Vector4.Zero, new Vector4(0, 3, 0, 0), BandWeights.Learned);

        Assert.Equal((200, 100), (first.Size, second.Size));
        Assert.InRange(second.Weights.Y, 0.85, 1);
    }

    private static double Flagged(List<Tick> ticks) => ticks.Where(tick => tick.Verdict.State != AttentionState.Unknown).Share(AttentionState.Inattentive);

    private static Ticks Watch(params Eeg[] recordings)
    {
        var ticks = new Ticks();
        var pipeline = new AttentionPipeline(new AlertPolicy(), channels => new NoCalibrationScorer(channels.Count), ticks);
        Array.ForEach(recordings, eeg => eeg.PlayInto(pipeline));
        return ticks;
    }
}
