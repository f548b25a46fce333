using Edge.Inference.Detectors;

namespace Edge.Inference.Training;

public sealed record TrainingOptions
{
    public const int MaxStates = Markov.GaussianHmm.MaxStates;

    public DetectorKind Detector { get; init; } = DetectorKind.Default;

    /// <summary>Leave out the bands that muscle reaches most.</summary>
    public bool Below20Hz { get; init; }

    /// <summary>Hidden states in each HMM.</summary>
    public int States { get; init; } = 3;

    /// <summary>Train HMMs by segmental k-means, as Choi et al. 2014 do, instead of Baum-Welch.</summary>
    public bool SegmentalKMeans { get; init; }
}
