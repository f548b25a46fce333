using System.Numerics.Tensors;
using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Learning;

namespace Edge.Inference.Detectors;

/// <summary>Feature rows over time, for one class.</summary>
internal sealed record FeatureRun(bool Inattentive, float[][] Rows);

/// <summary>What several detectors do to get from frames to rows.</summary>
internal static class FrameFeatures
{
    public const int AmplitudeCount = 4;

    /// <summary>Park's four band amplitudes, averaged over the good channels.</summary>
    public static void Amplitudes(Frame frame, DetectorShape shape, Span<float> microvolts)
    {
        for (int b = 0; b < AmplitudeCount; b++)
            microvolts[b] = frame.MeanMicrovolts(shape.Below20Hz ? (Band)b : Bands.Classic[b]);
    }

    /// <summary>Runs a streaming extractor over each run, as it would run live.</summary>
    public static FeatureRun[] Extract(this IEnumerable<FrameRun> runs, int width, Action<Frame, Span<float>> extract, Action? reset = null) =>
        [.. runs.Select(run =>
        {
            reset?.Invoke();
            return new FeatureRun(run.Inattentive, [.. run.Frames.Select(frame =>
            {
                float[] row = new float[width];
                extract(frame, row);
                return row;
            })]);
        })];

    public static float[] Mean(ReadOnlySpan<float[]> rows)
    {
        float[] mean = new float[rows[0].Length];
        foreach (float[] row in rows)
            TensorPrimitives.MultiplyAdd(row, 1f / rows.Length, mean, mean);
        return mean;
    }

    public static Examples Pooled(this IEnumerable<FeatureRun> runs) => new(runs.SelectMany(run => run.Rows.Select(row => (row, run.Inattentive))));
}
