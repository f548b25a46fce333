using Edge.Dsp.Epochs;
using Edge.Dsp.Frames;

namespace Edge.Inference.Drowsiness;

/// <summary>Consecutive seconds at one level (see <see cref="Kss.LevelOf"/>). Unusable epochs keep their places.</summary>
public sealed record RatedStretch(int Level, IReadOnlyList<Epoch> Epochs)
{
    /// <summary>Takes one frame from each second. Such a stretch has no waveforms, so it serves the baseline only.</summary>
    public static RatedStretch FromFrames(int level, IEnumerable<Frame> frames, int framesPerSecond = Frame.RateHz) =>
        new(level, [.. frames.Where((_, i) => i % framesPerSecond == 0).Select(Epoch.FromFrame)]);
}

/// <summary>Rated stretches from one headset, oldest first, with 2 or 5 classes.</summary>
public sealed record RatedSet(IReadOnlyList<string> Channels, int Classes, IReadOnlyList<RatedStretch> Stretches, bool Simulated = false)
{
    private const int MinSecondsPerSide = 30;

    /// <summary>Levels may be absent, as they are from most people's shifts, but there must be some on each side of KSS 7.</summary>
    /// <exception cref="InvalidDataException">There is too little to train on.</exception>
    public void RequireBothSides()
    {
        foreach (bool drowsy in (bool[])[false, true])
        {
            int seconds = Stretches.Where(s => s.Level >= Kss.LevelOf(Kss.LowestDrowsy, Classes) == drowsy).Sum(s => s.Epochs.Count(e => e.IsUsable));
            if (seconds < MinSecondsPerSide)
            {
                throw new InvalidDataException(
                    $"there are {seconds} s of usable {(drowsy ? "drowsy (KSS 7-9)" : "alert (KSS 1-6)")} EEG, and training needs {MinSecondsPerSide} s. " +
                    "Record more, with the headset well fitted.");
            }
        }
    }
}
