using Edge.Dsp.Frames;
using Edge.Inference.Detectors;
using Edge.Inference.Evaluation;
using Edge.Inference.Learning;
using Edge.Inference.Models;

namespace Edge.Inference.Training;

/// <summary>Labelled frames in; a calibrated model with its cross-validated skill out.</summary>
public static class Trainer
{
    private const int MinSecondsPerClass = 10;

    // A channel that is bad mostly in one class would teach the model that a loose electrode is a state of mind.
    private const double MinGoodShare = 0.6;

    /// <exception cref="InvalidDataException">The data cannot support a model. The message says why.</exception>
    public static Model Train(string operatorId, TrainingSet set, TrainingOptions options, Action<double>? progress = null)
    {
        RequireBothClasses(set, set.Stretches.Select(stretch => (stretch.Inattentive, stretch.Frames.Count(frame => frame.IsUsable))));
        int[] used = [.. Enumerable.Range(0, set.Channels.Count).Where(c => set.Stretches.GroupBy(stretch => stretch.Inattentive).All(side =>
            side.SelectMany(stretch => stretch.Frames).Where(frame => frame.IsUsable).Average(frame => frame.IsGood(c) ? 1 : 0) >= MinGoodShare))];
        string[] unused = [.. set.Channels.Where((_, c) => !used.Contains(c))];
        int switchedOn = set.Stretches.SelectMany(stretch => stretch.Frames).Max(frame => frame.LiveCount);
        if (used.Length * 2 < switchedOn)
            throw new InvalidDataException($"most channels are bad in the training data ({string.Join(", ", unused)}). Refit the headset and record again.");

        FrameRun[] runs = UsableRuns(set, used);
        RequireBothClasses(set, runs.Select(run => (run.Inattentive, run.Frames.Length)));
        var shape = new DetectorShape(used.Length, options.Below20Hz);
        (bool Inattentive, float Score)[] blocks = CrossValidation.Run(runs, shape, options, progress);
        Parameters parameters = options.Detector.Fit(runs, shape, options);
        float[] calibration = PlattScaling.Fit(blocks);
        parameters.Set(ModelScorer.CalibrationName, calibration);
        CallThreshold.Choose([.. blocks.Select(block => (block.Inattentive, (double)calibration[0] * block.Score + calibration[1]))]).Save(parameters);
        SignalLevels.Fit(runs).Save(parameters);
        parameters.Set(ModelScorer.CeilingsName, MuscleGuard.Fit(
            [.. runs.GroupBy(run => run.Inattentive).Select(side => side.SelectMany(run => run.Frames).ToArray())], used.Length).Ceilings);
        progress?.Invoke(1);

        // Skill is counted before calibration, which has seen these blocks' labels.
        var skill = new Skill(Confusion.Sum(blocks.Select(block => Confusion.Of(block.Inattentive, block.Score > 0))));
        return new Model(operatorId, options.Detector, set.Channels, unused, options.Below20Hz, set.Simulated, skill, parameters.Arrays);
    }

    private static FrameRun[] UsableRuns(TrainingSet set, int[] used) =>
        [.. set.Stretches.Select(stretch => new FrameRun(stretch.Inattentive, [.. stretch.Frames.Where(frame => frame.IsUsable).Select(frame =>
        {
            var narrowed = new Frame(used.Length, frame.HasSpectrum);
            narrowed.Gather(frame, used);
            return narrowed;
        }).Where(frame => frame.IsUsable)])).Where(run => run.Frames.Length >= CrossValidation.MinRunFrames)];

    private static void RequireBothClasses(TrainingSet set, IEnumerable<(bool Inattentive, int Frames)> usable)
    {
        foreach (bool inattentive in new[] { false, true })
        {
            string label = inattentive ? "inattentive" : "attentive";
            int all = set.Stretches.Where(stretch => stretch.Inattentive == inattentive).Sum(stretch => stretch.Frames.Count) / Frame.RateHz;
            int good = usable.Where(part => part.Inattentive == inattentive).Sum(part => part.Frames) / Frame.RateHz;
            if (all == 0)
                throw new InvalidDataException($"there is no {label} EEG to train on. Both classes are needed.");
            if (good < MinSecondsPerClass)
            {
                throw new InvalidDataException(
                    $"only {good} s of the {all} s of {label} EEG is usable, and {MinSecondsPerClass} s is the least that can be trained on. " +
                    (good * 2 < all ? "The rest has poor signal or is in short pieces; refit the headset and record again." : "Record more."));
            }
        }
    }
}
