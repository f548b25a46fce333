using Edge.Dsp.Frames;
using Edge.Inference.Detectors;
using Edge.Inference.Evaluation;
using Edge.Inference.Markov;
using Edge.Inference.Models;
using Edge.Inference.Training;

namespace Edge.Inference.Comparisons;

/// <summary>One way of training, with the held-out ten-second blocks of each operator. Null where there was too little to train on.</summary>
public sealed record HmmVariant(string Name, int States, double TrainingShare, bool KMeans, bool Pooled)
{
    public IReadOnlyList<Confusion?> Blocks { get; init; } = [];

    public double? BalancedAccuracy => Blocks.Average(blocks => blocks?.BalancedAccuracy);
}

/// <summary>The comparisons of Choi et al. 2014, on the HMM pair alone. Stretches are split in time, where the paper splits at random.</summary>
public static class Choi2014
{
    private const int GuardFrames = 2 * Frame.RateHz;

    private static readonly HmmVariant[] Variants =
    [
        new("DM1", 2, 0.5, KMeans: true, Pooled: false), new("DM2", 2, 0.67, KMeans: true, Pooled: false),
        new("DM3", 3, 0.5, KMeans: true, Pooled: false), new("DM4", 3, 0.67, KMeans: true, Pooled: false),
        new("DM2-BW", 2, 0.67, KMeans: false, Pooled: false), new("DM4-BW", 3, 0.67, KMeans: false, Pooled: false),
        new("All-2", 2, 0.67, KMeans: true, Pooled: true), new("All-3", 3, 0.67, KMeans: true, Pooled: true),
    ];

    /// <summary>Each set is all the stretches of one operator.</summary>
    public static IReadOnlyList<HmmVariant> Compare(IReadOnlyList<TrainingSet> operators, Action<double> progress) => [.. Variants.Select((variant, v) =>
    {
        Model? pooled = variant.Pooled ? Fit(operators, variant) : null;
        Confusion?[] blocks = [.. operators.Select(set => (variant.Pooled ? pooled : Fit([set], variant)) is { } model
            ? BlockTrial.Run(model, Part([set], frames => frames.Skip((int)(frames.Count * variant.TrainingShare) + GuardFrames)))
            : (Confusion?)null)];
        progress((v + 1.0) / Variants.Length);
        return variant with { Blocks = blocks };
    })];

    /// <summary>
    /// Section 4.1: one two-state HMM is fitted to all of an operator's tasks without labels, and decoded by Viterbi.
    /// Each result is a task's share of time in the vigilant state, which is the one with less theta and alpha against beta.
    /// </summary>
    public static double?[] Occupancy(IReadOnlyList<TrainingSet> tasks)
    {
        var shape = new DetectorShape(tasks[0].Channels.Count, Below20Hz: false);
        float[][][] amplitudes = [.. tasks.Select(task => task.Stretches.SelectMany(stretch => stretch.Frames).Where(frame => frame.IsUsable).Select(frame =>
        {
            float[] row = new float[FrameFeatures.AmplitudeCount];
            FrameFeatures.Amplitudes(frame, shape, row);
            return Array.ConvertAll(row, MathF.Log);
        }).ToArray())];
        if (amplitudes.All(rows => rows.Length == 0))
            return new double?[tasks.Count];

        GaussianHmm hmm = HmmTraining.Fit([.. amplitudes.Where(rows => rows.Length > 0)], states: 2, ridge: 1e-3, segmental: true);
        int vigilant = Enumerable.Range(0, 2).MinBy(s => hmm.Means[4 * s + 1] + hmm.Means[4 * s + 2] - 2 * hmm.Means[4 * s + 3]);
        return [.. amplitudes.Select(rows => rows.Length == 0 ? (double?)null : Viterbi.Decode(hmm, rows).Average(state => state == vigilant ? 1.0 : 0))];
    }

    private static Model? Fit(IEnumerable<TrainingSet> sets, HmmVariant variant)
    {
        var options = new TrainingOptions { Detector = DetectorKind.Named("hmm-only")!, States = variant.States, SegmentalKMeans = variant.KMeans };
        try
        {
            return Trainer.Train("", Part(sets, frames => frames.Take((int)(frames.Count * variant.TrainingShare))), options);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static TrainingSet Part(IEnumerable<TrainingSet> sets, Func<IReadOnlyList<Frame>, IEnumerable<Frame>> choose)
    {
        var part = new TrainingSet();
        foreach (TrainingSet set in sets)
        {
            foreach (LabelledFrames stretch in set.Stretches)
                choose(stretch.Frames).ToList().ForEach(part.Begin(stretch.Inattentive, set.Channels));
        }
        return part;
    }
}
