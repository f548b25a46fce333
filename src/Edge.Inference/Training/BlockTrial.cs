using Edge.Dsp.Frames;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;
using Edge.Inference.Scoring;

namespace Edge.Inference.Training;

/// <summary>Scores a finished model on labelled frames, with one verdict for each ten seconds and no overlap.</summary>
internal static class BlockTrial
{
    /// <exception cref="InvalidDataException">The frames lack channels of the model.</exception>
    public static Confusion Run(Model model, TrainingSet set)
    {
        IScorer scorer = model.CreateScorer(set.Channels);
        int[] everyChannel = [.. Enumerable.Range(0, set.Channels.Count)];
        var copy = new Frame(everyChannel.Length, scorer.NeedsSpectrum);
        Confusion confusion = default;
        foreach (LabelledFrames stretch in set.Stretches)
        {
            scorer.Gap();
            VerdictWindow window = default;
            foreach ((int i, Frame frame) in stretch.Frames.Index())
            {
                // A scorer marks the channels that it rejects, and the set must stay as it is.
                copy.Gather(frame, everyChannel);
                window.Add(scorer.Add(copy));
                if ((i + 1) % VerdictWindow.Frames == 0 && window.Obstacle is null)
                    confusion += Confusion.Of(stretch.Inattentive, scorer.Probability() >= 0.5);
            }
        }
        return confusion;
    }
}
