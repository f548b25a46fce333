using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Learning;
using Edge.Inference.Training;
using MathNet.Numerics.Distributions;

namespace Edge.Inference.Detectors.Hmm;

/// <summary>
/// The default detector: FFT bands and AAR, PCA, and an HMM for each class. When fused, a logistic regression on the
/// bands below 20 Hz has an equal vote, so that muscle alone cannot carry a verdict.
/// </summary>
internal sealed class HmmDetector : IDetector
{
    private const double CovarianceRidge = 1.5;
    private const float LinearPenalty = 0.05f;

    // A blink is overwhelming evidence of something, but only for one frame.
    private const float MaxNatsPerFrame = 4;

    // Standard deviations, in ln(power), of how a refitted headset changes all channels together and each by itself.
    private const double HeadsetGainJitter = 0.7, ChannelGainJitter = 0.4;

    // One second in every few is trained on as if the jaw were tight, so that both HMMs have a state for it.
    private const int ClenchFrames = Frame.RateHz, ClenchEvery = 4;

    private readonly BandFeatures _features;
    private readonly BandScaler _scaler;
    private readonly HmmPair _pair;
    private readonly float[] _linear, _votes, _row;

    public HmmDetector(Parameters parameters, DetectorShape shape, bool fused)
    {
        _features = new BandFeatures(shape);
        _row = new float[_features.Width];
        _scaler = BandScaler.Load(parameters, shape, _row.Length);
        _pair = new HmmPair(parameters, _row.Length);
        _linear = parameters.Get("linear", Bands.BelowMuscle * shape.Channels + 1);
        float[] votes = parameters.Get("votes", 2);
        _votes = fused ? votes : [2 * votes[0], 0];
    }

    public int Width => 2;

    public static Parameters Fit(IReadOnlyList<FrameRun> runs, DetectorShape shape, TrainingOptions options)
    {
        var features = new BandFeatures(shape);
        FeatureRun[] rows = runs.Extract(features.Width, features.Extract, features.Reset);
        Examples examples = rows.Pooled();
        var scaler = BandScaler.Fit(examples, shape);
        var random = new Random(0);
        foreach ((int i, float[] row) in examples.Rows.Index())
        {
            if (i / ClenchFrames % ClenchEvery == 0)
                scaler.AddMuscle(row, (float)(2 * random.NextDouble()));
            JitterGains(row, shape, random);
            scaler.Scale(row);
        }

        var parameters = new Parameters();
        scaler.Save(parameters);
        HmmPair.Fit(rows, CovarianceRidge, options, parameters);
        parameters.Set("linear", LogisticRegression.Fit(examples.Select(row => row[..(Bands.BelowMuscle * shape.Channels)]), LinearPenalty));

        // Each vote is scaled by the RMS of its own evidence, which makes the two equal.
        parameters.Set("votes", 1, 1);
        var unweighted = new HmmDetector(parameters, shape, fused: true);
        Examples evidence = runs.Extract(unweighted.Width, unweighted.Observe, unweighted.Reset).Pooled();
        parameters.Set("votes", [.. evidence.Moments(false).Zip(evidence.Moments(true), (a, b) =>
            (float)(0.5 / Math.Sqrt(1e-6 + (a.Variance + a.Mean * a.Mean + b.Variance + b.Mean * b.Mean) / 2)))]);
        return parameters;
    }

    public void Reset()
    {
        _features.Reset();
        _pair.Reset();
    }

    public void Observe(Frame frame, Span<float> evidence)
    {
        _features.Extract(frame, _row);
        _scaler.MaskMuscle(_row);
        _scaler.Scale(_row);
        evidence[0] = Math.Clamp(_pair.Step(_row), -MaxNatsPerFrame, MaxNatsPerFrame);
        evidence[1] = Math.Clamp(LogisticRegression.LogOdds(_linear, _row.AsSpan(0, _linear.Length - 1)), -MaxNatsPerFrame, MaxNatsPerFrame);
    }

    public float Score(ReadOnlySpan<float> meanEvidence) => _votes[0] * meanEvidence[0] + _votes[1] * meanEvidence[1];

    // Training data usually comes from one fitting of the headset. Without this, how well each electrode sat that day
    // is learned as if it were attention.
    private static void JitterGains(float[] row, DetectorShape shape, Random random)
    {
        double headset = Normal.Sample(random, 0, HeadsetGainJitter);
        for (int c = 0; c < shape.Channels; c++)
        {
            float gain = (float)Normal.Sample(random, headset, ChannelGainJitter);
            for (int band = 0; band < shape.BandCount; band++)
                row[band * shape.Channels + c] += gain;
        }
    }
}
