using System.Numerics.Tensors;

namespace Edge.Inference.Drowsiness.Network;

/// <summary>Steps that several kinds of layer share.</summary>
internal static class Layer
{
    /// <summary>Packs PyTorch's layout, which has a row for each output.</summary>
    public static PackedMatrix Linear(float[] weights, int inputs) => new(inputs, weights.Length / inputs, (k, output) => weights[output * inputs + k]);

    public static void Repeat(ReadOnlySpan<float> bias, int rows, Span<float> target)
    {
        for (int row = 0; row < rows; row++)
            bias.CopyTo(target[(row * bias.Length)..]);
    }

    /// <summary>max(x, exp(min(x, 0)) - 1).</summary>
    public static void Elu(Span<float> values, Span<float> scratch)
    {
        scratch = scratch[..values.Length];
        TensorPrimitives.Min(values, 0f, scratch);
        TensorPrimitives.Exp(scratch, scratch);
        TensorPrimitives.Subtract(scratch, 1f, scratch);
        TensorPrimitives.Max(values, scratch, values);
    }
}
