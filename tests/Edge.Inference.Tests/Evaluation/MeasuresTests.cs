using Edge.Inference.Evaluation;
using static Edge.Inference.Tests.Support.Signals;

namespace Edge.Inference.Tests.Evaluation;

public class MeasuresTests
{
    [Fact]
    public void Inattention_is_the_positive_class()
    {
        var confusion = new Confusion(TruePositives: 6, FalseNegatives: 4, FalsePositives: 2, TrueNegatives: 38);
        Assert.Equal([0.6, 0.75, 0.88, 0.775],
            new[] { confusion.Recall, confusion.Precision, confusion.Accuracy, confusion.BalancedAccuracy }.Select(v => Math.Round(v!.Value, 9)));
        Assert.Null(new Confusion(0, 0, 1, 9).BalancedAccuracy);
    }

    [Fact]
    public void Two_lapses_in_a_stretch_labelled_attentive_are_two_false_alarms()
    {
        Measures measures = Trial(Simulated(190, t => t is (> 30 and < 60) or (> 120 and < 150) ? 1 : 0), inattentive: false);
        Assert.Equal((2, 40.0, 1.0), (measures.FalseAlarms, measures.FalseAlarmsPerHour, measures.Coverage));
    }

    [Fact]
    public void Delay_counts_the_warm_up_and_a_stretch_without_an_alert_is_missed()
    {
        var measures = Measures.Sum([Trial(Simulated(30, _ => 1), inattentive: true), Trial(Simulated(30, _ => 0), inattentive: true)]);
        Assert.Equal((16.0, 1, 0.5), (measures.MedianDelaySeconds, measures.MissedLapses, measures.Seconds.Recall));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void An_onset_is_timed_from_the_join_and_only_after_an_attentive_lead(double leadLapse, bool valid)
    {
        var trial = new OnsetTrial(SimulatedModel());
        Simulated(30, _ => leadLapse).PlayInto(trial);
        Simulated(30, _ => 1, seed: 2).PlayInto(trial);
        Assert.Equal((valid, valid), (trial.IsValid, trial.DelaySeconds is >= 9 and <= 14));
    }

    private static Measures Trial(Eeg eeg, bool inattentive)
    {
        var trial = new StretchTrial(SimulatedModel(), inattentive);
        eeg.PlayInto(trial.Input);
        return trial.Result;
    }
}
