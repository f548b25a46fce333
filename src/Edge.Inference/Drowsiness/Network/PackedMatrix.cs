using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Edge.Inference.Drowsiness.Network;

/// <summary>
/// A weight matrix laid out for products: panels two vectors wide, each stored top to bottom. A block of one panel stays
/// in the first-level cache while input rows pass it four at a time, which keeps eight sums in registers on NEON and AVX alike.
/// </summary>
internal sealed class PackedMatrix
{
    private const int BlockDepth = 256, TileRows = 4;

    private readonly Vector<float>[] _panels;
    private readonly int _depth, _width;

    public PackedMatrix(int depth, int width, Func<int, int, float> weightAt)
    {
        (_depth, _width) = (depth, width);
        _panels = new Vector<float>[(width + PanelWidth - 1) / PanelWidth * depth * 2];
        Span<float> packed = MemoryMarshal.Cast<Vector<float>, float>(_panels.AsSpan());
        for (int column = 0; column < width; column++)
        {
            for (int k = 0; k < depth; k++)
                packed[(column / PanelWidth * depth + k) * PanelWidth + column % PanelWidth] = weightAt(k, column);
        }
    }

    private static int PanelWidth => 2 * Vector<float>.Count;

    /// <summary>Adds input·weights to the output. Input rows start <paramref name="stride"/> apart, and may overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(ReadOnlySpan<float> input, int stride, int rows, Span<float> output)
    {
        // The tiles read without bounds checks, so this slice is the check.
        ref float first = ref MemoryMarshal.GetReference(input[..((rows - 1) * stride + _depth)]);
        for (int column = 0; column < _width; column += PanelWidth)
        {
            int columns = Math.Min(PanelWidth, _width - column);
            for (int k = 0; k < _depth; k += BlockDepth)
            {
                ReadOnlySpan<Vector<float>> block = _panels.AsSpan((column / PanelWidth * _depth + k) * 2, Math.Min(BlockDepth, _depth - k) * 2);
                int row = 0;
                for (; row + TileRows <= rows; row += TileRows)
                    FourRows(ref Unsafe.Add(ref first, row * stride + k), stride, block, output[(row * _width + column)..], columns);
                for (; row < rows; row++)
                    OneRow(input.Slice(row * stride + k, block.Length / 2), block, output.Slice(row * _width + column, columns));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FourRows(ref float input, nint stride, ReadOnlySpan<Vector<float>> block, Span<float> output, int columns)
    {
        Vector<float> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
        ref Vector<float> weights = ref MemoryMarshal.GetReference(block);
        ref float a = ref input, b = ref Unsafe.Add(ref a, stride), c = ref Unsafe.Add(ref b, stride), d = ref Unsafe.Add(ref c, stride);
        for (nint k = 0, depth = block.Length / 2; k < depth; k++, weights = ref Unsafe.Add(ref weights, 2))
        {
            Vector<float> left = weights, right = Unsafe.Add(ref weights, 1);
            Step(Unsafe.Add(ref a, k), left, right, ref a0, ref a1);
            Step(Unsafe.Add(ref b, k), left, right, ref b0, ref b1);
            Step(Unsafe.Add(ref c, k), left, right, ref c0, ref c1);
            Step(Unsafe.Add(ref d, k), left, right, ref d0, ref d1);
        }
        Add(a0, a1, output[..columns]);
        Add(b0, b1, output.Slice(_width, columns));
        Add(c0, c1, output.Slice(2 * _width, columns));
        Add(d0, d1, output.Slice(3 * _width, columns));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OneRow(ReadOnlySpan<float> input, ReadOnlySpan<Vector<float>> block, Span<float> output)
    {
        Vector<float> left = default, right = default;
        for (int k = 0; k < input.Length; k++)
            Step(input[k], block[2 * k], block[2 * k + 1], ref left, ref right);
        Add(left, right, output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(float value, Vector<float> left, Vector<float> right, ref Vector<float> leftSum, ref Vector<float> rightSum)
    {
        var spread = new Vector<float>(value);
        leftSum = Vector.MultiplyAddEstimate(spread, left, leftSum);
        rightSum = Vector.MultiplyAddEstimate(spread, right, rightSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Vector<float> left, Vector<float> right, Span<float> output)
    {
        int lanes = Vector<float>.Count;
        if (output.Length == PanelWidth)
        {
            (new Vector<float>(output) + left).CopyTo(output);
            (new Vector<float>(output[lanes..]) + right).CopyTo(output[lanes..]);
            return;
        }
        for (int i = 0; i < output.Length; i++)
            output[i] += i < lanes ? left[i] : right[i - lanes];
    }
}
