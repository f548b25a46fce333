using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;

namespace Edge.Inference.Detectors;

/// <summary>
/// A trained detector. It sees usable frames only, in its model's channels, and turns each into a few numbers; the
/// caller averages those over a window. Neither step allocates.
/// </summary>
internal interface IDetector
{
    /// <summary>How many numbers a frame gives.</summary>
    int Width { get; }

    void Reset();

    void Observe(Frame frame, Span<float> evidence);

    /// <summary>Above zero for inattention. Most detectors give one number a frame, and its mean is the score.</summary>
    float Score(ReadOnlySpan<float> meanEvidence) => meanEvidence[0];
}

internal readonly record struct DetectorShape(int Channels, bool Below20Hz)
{
    public int BandCount => Below20Hz ? Bands.BelowMuscle : Bands.Tiling;
}

/// <summary>Usable frames in order, with no gap in the recording between them.</summary>
internal sealed record FrameRun(bool Inattentive, Frame[] Frames);
