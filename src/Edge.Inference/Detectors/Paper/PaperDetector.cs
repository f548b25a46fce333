using System.Numerics;
using Edge.Dsp.Features;
using Edge.Dsp.Frames;
using Edge.Inference.Learning;
using Edge.Inference.Training;

namespace Edge.Inference.Detectors.Paper;

/// <summary>Park et al. 2021 as written, but started from k-means: four standardised amplitudes, order-10 AAR, PCA, two HMMs.</summary>
internal sealed class PaperDetector(Parameters parameters, DetectorShape shape) : IDetector
{
    private const int Order = 10, RowWidth = Order * AdaptiveAutoregression.Series;
    private const double CovarianceRidge = 1e-3;

    private readonly Coefficients _coefficients = new(shape, Standardiser.Load(parameters, "amplitudes", FrameFeatures.AmplitudeCount));
    private readonly HmmPair _pair = new(parameters, RowWidth);
    private readonly float[] _row = new float[RowWidth];

    public int Width => 1;

    public static Parameters Fit(IReadOnlyList<FrameRun> runs, DetectorShape shape, TrainingOptions options)
    {
        var standardiser = Standardiser.Fit(
            runs.Extract(FrameFeatures.AmplitudeCount, (frame, row) => FrameFeatures.Amplitudes(frame, shape, row)).Pooled());
        var coefficients = new Coefficients(shape, standardiser);
        var fitted = new Parameters();
        standardiser.Save(fitted, "amplitudes");
        HmmPair.Fit(runs.Extract(RowWidth, coefficients.Extract, coefficients.Reset), CovarianceRidge, options, fitted);
        return fitted;
    }

    public void Reset()
    {
        _coefficients.Reset();
        _pair.Reset();
    }

    public void Observe(Frame frame, Span<float> evidence)
    {
        _coefficients.Extract(frame, _row);
        evidence[0] = _pair.Step(_row);
    }

    private sealed class Coefficients(DetectorShape shape, Standardiser standardiser)
    {
        private readonly AdaptiveAutoregression _aar = new(Order);

        public void Reset() => _aar.Reset();

        public void Extract(Frame frame, Span<float> row)
        {
            Span<float> amplitudes = stackalloc float[FrameFeatures.AmplitudeCount];
            FrameFeatures.Amplitudes(frame, shape, amplitudes);
            standardiser.Apply(amplitudes, amplitudes);
            _aar.Update(new Vector4(amplitudes), row);
        }
    }
}
