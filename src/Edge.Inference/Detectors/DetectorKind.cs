using Edge.Inference.Detectors.Covariance;
using Edge.Inference.Detectors.Hmm;
using Edge.Inference.Detectors.Paper;
using Edge.Inference.Detectors.Svm;
using Edge.Inference.Learning;
using Edge.Inference.Training;

namespace Edge.Inference.Detectors;

/// <summary>The detectors that can be trained. A new one is a folder and a line here.</summary>
public sealed class DetectorKind
{
    private DetectorKind(string name, Fitter fit, Func<Parameters, DetectorShape, IDetector> create, bool needsSpectrum = false) =>
        (Name, Fit, Create, NeedsSpectrum) = (name, fit, create, needsSpectrum);

    internal delegate Parameters Fitter(IReadOnlyList<FrameRun> runs, DetectorShape shape, TrainingOptions options);

    public static IReadOnlyList<DetectorKind> All { get; } =
    [
        new("hmm", HmmDetector.Fit, (parameters, shape) => new HmmDetector(parameters, shape, fused: true)),
        new("hmm-only", HmmDetector.Fit, (parameters, shape) => new HmmDetector(parameters, shape, fused: false)),
        new("paper", PaperDetector.Fit, (parameters, shape) => new PaperDetector(parameters, shape)),
        new("svm", SvmDetector.Fit, (parameters, shape) => new SvmDetector(parameters, shape)),
        new("covariance", CovarianceDetector.Fit, (parameters, shape) => new CovarianceDetector(parameters, shape), needsSpectrum: true),
    ];

    public static DetectorKind Default => All[0];

    public string Name { get; }

    /// <summary>Whether its frames must keep their spectrum, which stored shifts do not.</summary>
    public bool NeedsSpectrum { get; }

    internal Fitter Fit { get; }

    internal Func<Parameters, DetectorShape, IDetector> Create { get; }

    public static DetectorKind? Named(string name) => All.FirstOrDefault(kind => kind.Name == name);
}
