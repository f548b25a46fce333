using System.Numerics.Tensors;

namespace Edge.Inference.Learning;

/// <summary>Scales each column to unit variance about the point midway between the classes, where it says nothing.</summary>
internal sealed record Standardiser(float[] Centre, float[] Gain)
{
    private const double MinDeviation = 1e-3;

    public static Standardiser Fit(Examples examples)
    {
        var columns = examples.Moments(false).Zip(examples.Moments(true), (a, b) => (
            Centre: (a.Mean + b.Mean) / 2,
            Deviation: Math.Sqrt((a.Variance + b.Variance) / 2 + Math.Pow((a.Mean - b.Mean) / 2, 2)))).ToArray();
        return new([.. columns.Select(c => (float)c.Centre)], [.. columns.Select(c => (float)(1 / Math.Max(c.Deviation, MinDeviation)))]);
    }

    public static Standardiser Load(Parameters from, string name, int width) =>
        new(from.Get($"{name}.centre", width), from.Get($"{name}.gain", width));

    public void Save(Parameters to, string name)
    {
        to.Set($"{name}.centre", Centre);
        to.Set($"{name}.gain", Gain);
    }

    public void Apply(ReadOnlySpan<float> row, Span<float> scaled)
    {
        TensorPrimitives.Subtract(row, Centre, scaled);
        TensorPrimitives.Multiply(scaled, Gain, scaled);
    }

    public float[] Scaled(float[] row)
    {
        float[] scaled = new float[row.Length];
        Apply(row, scaled);
        return scaled;
    }
}
