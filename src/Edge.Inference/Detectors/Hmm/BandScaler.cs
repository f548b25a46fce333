using System.Numerics.Tensors;
using Edge.Dsp.Spectra;
using Edge.Inference.Learning;

namespace Edge.Inference.Detectors.Hmm;

/// <summary>
/// Standardises a <see cref="BandFeatures"/> row and fills its holes. Power above 20 Hz beyond what training saw is
/// muscle, and is treated as a hole too.
/// </summary>
internal sealed class BandScaler(DetectorShape shape, Standardiser standardiser, float[] ceilings)
{
    // No single feature, however wild, may decide a frame.
    private const float Limit = 4;
    private const double CeilingDeviations = 2;

    // AAR coefficients wander slowly, so a few minutes hold few independent values of them, and they overfit at full weight.
    private const float AarWeight = 0.3f;

    public static BandScaler Fit(Examples rows, DetectorShape shape)
    {
        var standardiser = Standardiser.Fit(rows);
        Span<float> aarGains = standardiser.Gain.AsSpan(shape.BandCount * shape.Channels);
        TensorPrimitives.Multiply(aarGains, AarWeight, aarGains);
        float[] ceilings = [.. rows.Moments(false).Zip(rows.Moments(true), (a, b) =>
            (float)(Math.Max(a.Mean, b.Mean) + CeilingDeviations * Math.Sqrt((a.Variance + b.Variance) / 2)))];
        return new(shape, standardiser, ceilings[MuscleFeatures(shape)]);
    }

    public static BandScaler Load(Parameters from, DetectorShape shape, int width) => new(
        shape, Standardiser.Load(from, "bands", width), from.Get("bands.ceilings", MuscleFeatures(shape).GetOffsetAndLength(width).Length));

    public void Save(Parameters to)
    {
        standardiser.Save(to, "bands");
        to.Set("bands.ceilings", ceilings);
    }

    public void MaskMuscle(Span<float> row)
    {
        Span<float> top = row[MuscleFeatures(shape)];
        for (int i = 0; i < top.Length; i++)
            top[i] = top[i] > ceilings[i] ? float.NaN : top[i];
    }

    /// <summary>For training: adds power above 20 Hz, as a multiple of the most that is normal.</summary>
    public void AddMuscle(Span<float> row, float multiple)
    {
        Span<float> top = row[MuscleFeatures(shape)];
        for (int i = 0; i < top.Length; i++)
            top[i] = MathF.Log(MathF.Exp(top[i]) + multiple * MathF.Exp(ceilings[i]));
    }

    public void Scale(Span<float> row)
    {
        standardiser.Apply(row, row);
        TensorPrimitives.Clamp(row, -Limit, Limit, row);

        // Channels rise and fall together, so the best guess for a missing one is the rest of its band.
        for (int band = 0; band < shape.BandCount; band++)
        {
            Span<float> values = row.Slice(band * shape.Channels, shape.Channels);
            (float sum, int known) = (0, 0);
            foreach (float value in values)
                (sum, known) = float.IsNaN(value) ? (sum, known) : (sum + value, known + 1);
            for (int c = 0; known < values.Length && c < values.Length; c++)
                values[c] = float.IsNaN(values[c]) ? sum / (known + 1) : values[c];
        }
    }

    private static Range MuscleFeatures(DetectorShape shape) => (Bands.BelowMuscle * shape.Channels)..(shape.BandCount * shape.Channels);
}
