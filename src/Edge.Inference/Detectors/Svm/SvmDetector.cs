using Edge.Dsp.Frames;
using Edge.Inference.Learning;
using Edge.Inference.Scoring;
using Edge.Inference.Training;

namespace Edge.Inference.Detectors.Svm;

/// <summary>Park's comparison: an RBF SVM, with e1071's defaults, on the four amplitudes averaged over the window.</summary>
internal sealed class SvmDetector : IDetector
{
    private const int Inputs = FrameFeatures.AmplitudeCount;
    private const float Cost = 1, Gamma = 1f / Inputs;

    // The kernel matrix is held whole, and neighbouring windows are nearly the same anyway.
    private const int MaxWindowsPerClass = 1000;

    private readonly DetectorShape _shape;
    private readonly Standardiser _standardiser;
    private readonly RbfMachine _machine;

    public SvmDetector(Parameters parameters, DetectorShape shape)
    {
        int vectors = parameters.CountRows("svm.vectors", Inputs, 2 * MaxWindowsPerClass);
        _shape = shape;
        _standardiser = Standardiser.Load(parameters, "amplitudes", Inputs);
        _machine = new(parameters.Get("svm.vectors", vectors * Inputs), parameters.Get("svm.coefficients", vectors), parameters.Get("svm.bias", 1)[0], Gamma);
    }

    public int Width => Inputs;

    public static Parameters Fit(IReadOnlyList<FrameRun> runs, DetectorShape shape, TrainingOptions _)
    {
        var windows = new Examples(runs.Extract(Inputs, (frame, row) => FrameFeatures.Amplitudes(frame, shape, row))
            .GroupBy(run => run.Inattentive)
            .SelectMany(side => Thinned([.. side.SelectMany(run => WindowMeans(run.Rows))]).Select(row => (row, side.Key))));
        var standardiser = Standardiser.Fit(windows);
        var machine = RbfMachine.Fit(windows.Select(standardiser.Scaled), Cost, Gamma);

        var parameters = new Parameters();
        standardiser.Save(parameters, "amplitudes");
        parameters.Set("svm.vectors", machine.Vectors);
        parameters.Set("svm.coefficients", machine.Coefficients);
        parameters.Set("svm.bias", machine.Bias);
        return parameters;
    }

    public void Reset()
    {
        // It keeps nothing between frames.
    }

    public void Observe(Frame frame, Span<float> evidence) => FrameFeatures.Amplitudes(frame, _shape, evidence);

    public float Score(ReadOnlySpan<float> meanEvidence)
    {
        Span<float> scaled = stackalloc float[Inputs];
        _standardiser.Apply(meanEvidence, scaled);
        return _machine.Decide(scaled);
    }

    private static IEnumerable<float[]> WindowMeans(float[][] rows)
    {
        int length = Math.Min(VerdictWindow.Frames, rows.Length);
        for (int start = 0; start + length <= rows.Length; start += Frame.RateHz)
            yield return FrameFeatures.Mean(rows.AsSpan(start, length));
    }

    private static IEnumerable<float[]> Thinned(float[][] rows) => rows.Where((_, i) => i % ((rows.Length - 1) / MaxWindowsPerClass + 1) == 0);
}
