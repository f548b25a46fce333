namespace Edge.Inference.Detectors.Covariance;

/// <summary>
/// Functions of row-major symmetric matrices of one size, in buffers owned for life. MathNet allocates on every
/// decomposition, which the scoring path may not.
/// </summary>
internal sealed class SymmetricAlgebra(int size)
{
    private const int MaxSweeps = 30;

    private readonly double[] _axes = new double[size * size], _product = new double[size * size], _values = new double[size];

    /// <summary>matrix ← outer · matrix · outer.</summary>
    public void Sandwich(ReadOnlySpan<double> outer, Span<double> matrix)
    {
        Multiply(outer, matrix, _product);
        Multiply(_product, outer, matrix);
    }

    /// <summary>Applies a function to the eigenvalues, in place: the matrix logarithm, exponential or a power.</summary>
    public void Apply(Span<double> matrix, Func<double, double> function)
    {
        Diagonalise(matrix);
        for (int k = 0; k < size; k++)
            _values[k] = function(matrix[k * size + k]);
        matrix.Clear();
        for (int k = 0; k < size; k++)
        {
            ReadOnlySpan<double> axis = _axes.AsSpan(k * size, size);
            for (int i = 0; i < size; i++)
                AddScaled(axis, _values[k] * axis[i], matrix.Slice(i * size, size));
        }
    }

    public static void AddScaled(ReadOnlySpan<double> values, double scale, Span<double> sum) =>
        System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(values, scale, sum, sum);

    private void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> product)
    {
        product.Clear();
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k < size; k++)
                AddScaled(b.Slice(k * size, size), a[i * size + k], product.Slice(i * size, size));
        }
    }

    // Cyclic Jacobi rotations. The eigenvalues end on the diagonal, and the eigenvectors in the rows of _axes.
    private void Diagonalise(Span<double> m)
    {
        Array.Clear(_axes);
        for (int i = 0; i < size; i++)
            _axes[i * size + i] = 1;
        for (int sweep = 0, rotations = 1; rotations > 0 && sweep < MaxSweeps; sweep++)
        {
            rotations = 0;
            for (int p = 0; p < size; p++)
            {
                for (int q = p + 1; q < size; q++)
                {
                    double pp = m[p * size + p], qq = m[q * size + q], pq = m[p * size + q];
                    if (pq * pq <= 1e-14 * Math.Abs(pp * qq) + 1e-40)
                        continue;
                    double theta = (qq - pp) / (2 * pq), tan = Math.CopySign(1, theta) / (Math.Abs(theta) + Math.Sqrt(theta * theta + 1));
                    double cos = 1 / Math.Sqrt(tan * tan + 1);
                    RotateRows(_axes, p, q, cos, tan * cos);
                    RotateRows(m, p, q, cos, tan * cos);
                    (m[p * size + p], m[q * size + q], m[p * size + q], m[q * size + p]) = (pp - tan * pq, qq + tan * pq, 0, 0);
                    for (int i = 0; i < size; i++)
                        (m[i * size + p], m[i * size + q]) = (m[p * size + i], m[q * size + i]);
                    rotations++;
                }
            }
        }
    }

    private void RotateRows(Span<double> m, int p, int q, double cos, double sin)
    {
        Span<double> first = m.Slice(p * size, size), second = m.Slice(q * size, size);
        for (int i = 0; i < first.Length; i++)
            (first[i], second[i]) = (cos * first[i] - sin * second[i], sin * first[i] + cos * second[i]);
    }
}
