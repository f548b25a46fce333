using Edge.Dsp.Frames;

namespace Edge.Inference.Scoring;

/// <summary>What stands behind the verdicts.</summary>
public enum VerdictBasis
{
    None,

    /// <summary>A skilled model of this operator.</summary>
    Personal,

    /// <summary>A model without demonstrated skill. It gives verdicts, and raises no alert.</summary>
    Unskilled,

    /// <summary>The no-calibration detector.</summary>
    NoCalibration,
}

/// <summary>Turns the frames of one channel layout into a probability of inattention, allocating nothing.</summary>
public interface IScorer
{
    VerdictBasis Basis { get; }

    bool NeedsSpectrum { get; }

    /// <summary>The next frame does not follow on from the last.</summary>
    void Gap();

    /// <summary>Takes every frame, and marks in it any further channels that it rejects.</summary>
    /// <returns>Whether the frame could be used.</returns>
    bool Add(Frame frame);

    /// <summary>Asked once a second, when enough of the window was usable. Null while it is still learning.</summary>
    float? Probability();
}
