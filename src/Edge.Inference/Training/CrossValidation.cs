using Edge.Dsp.Frames;
using Edge.Inference.Detectors;
using Edge.Inference.Scoring;

namespace Edge.Inference.Training;

/// <summary>
/// Cuts each class into blocks of about one verdict window, and holds out a contiguous share of them at a time, with a
/// guard gap. Neighbouring frames overlap, so a random split would score well even on made-up labels.
/// </summary>
internal static class CrossValidation
{
    private const int MaxFolds = 5;

    // A frame is 1 s long, and the covariance detector looks a second further back.
    private const int GuardFrames = 2 * Frame.RateHz;

    /// <summary>Shorter runs are too little to judge as a block.</summary>
    public const int MinRunFrames = 2 * GuardFrames;

    /// <returns>The label of every block, and its score from a detector that did not see it.</returns>
    public static (bool Inattentive, float Score)[] Run(FrameRun[] runs, DetectorShape shape, TrainingOptions options, Action<double>? progress)
    {
        Block[][] classes = [.. runs.GroupBy(run => run.Inattentive).Select(side => Cut([.. side]))];
        int folds = Math.Min(MaxFolds, classes.Max(blocks => blocks.Length));
        List<(bool, float)> scores = [];
        for (int fold = 0; fold < folds; fold++)
        {
            ILookup<FrameRun, Block> held = classes.SelectMany(blocks => blocks.Where((_, i) => i * folds / blocks.Length == fold)).ToLookup(b => b.Run);
            IDetector detector = options.Detector.Create(options.Detector.Fit([.. runs.SelectMany(run => Without(run, held[run]))], shape, options), shape);
            foreach (IGrouping<FrameRun, Block> blocks in held)
            {
                // As in live use, the detector has already been running when a block begins.
                int start = Math.Max(0, blocks.First().Start - VerdictWindow.Frames);
                FrameRun heard = blocks.Key with { Frames = blocks.Key.Frames[start..blocks.Last().End] };
                float[][] evidence = new[] { heard }.Extract(detector.Width, detector.Observe, detector.Reset)[0].Rows;
                scores.AddRange(blocks.Select(
                    b => (heard.Inattentive, detector.Score(FrameFeatures.Mean(evidence.AsSpan((b.Start - start)..(b.End - start)))))));
            }
            progress?.Invoke((fold + 1.0) / (folds + 1));
        }
        return [.. scores];
    }

    private static Block[] Cut(FrameRun[] side) => [.. side.SelectMany(run =>
    {
        int length = run.Frames.Length, count = Math.Max(side.Length == 1 ? 2 : 1, (int)Math.Round((double)length / VerdictWindow.Frames));
        return Enumerable.Range(0, count).Select(i => new Block(run, (int)((long)length * i / count), (int)((long)length * (i + 1) / count)));
    })];

    // The guard is also left at both ends of every run, because the next run may be the same recording under another label.
    private static IEnumerable<FrameRun> Without(FrameRun run, IEnumerable<Block> held)
    {
        int first = GuardFrames / 2, last = run.Frames.Length - GuardFrames / 2;
        (int From, int To)[] kept = held.Any() ? [(first, held.First().Start - GuardFrames), (held.Last().End + GuardFrames, last)] : [(first, last)];
        return kept.Where(part => part.To > part.From).Select(part => run with { Frames = run.Frames[part.From..part.To] });
    }

    private sealed record Block(FrameRun Run, int Start, int End);
}
