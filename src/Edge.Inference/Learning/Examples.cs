namespace Edge.Inference.Learning;

/// <summary>Labelled rows, weighted so that each class counts for half however rare it is. The weights sum to 1.</summary>
internal sealed class Examples
{
    public Examples(IEnumerable<(float[] Row, bool Positive)> examples)
    {
        (float[] Row, bool Positive)[] all = [.. examples];
        Rows = [.. all.Select(example => example.Row)];
        Positive = [.. all.Select(example => example.Positive)];
        int positives = Positive.Count(positive => positive);
        Weights = [.. Positive.Select(positive => 0.5f / (positive ? positives : all.Length - positives))];
    }

    public float[][] Rows { get; }

    public bool[] Positive { get; }

    public float[] Weights { get; }

    public int Count => Rows.Length;

    public int Width => Rows[0].Length;

    public Examples Select(Func<float[], float[]> change) => new(Rows.Select((row, i) => (change(row), Positive[i])));

    /// <summary>The mean and variance of each column in one class, leaving NaNs out.</summary>
    public (double Mean, double Variance)[] Moments(bool positive)
    {
        var sums = new (double Count, double Sum, double Squares)[Width];
        foreach (float[] row in Rows.Where((_, r) => Positive[r] == positive))
        {
            for (int i = 0; i < row.Length; i++)
            {
                if (!float.IsNaN(row[i]))
                    sums[i] = (sums[i].Count + 1, sums[i].Sum + row[i], sums[i].Squares + (double)row[i] * row[i]);
            }
        }
        return [.. sums.Select(s => s.Count == 0 ? (0, 0) : (s.Sum / s.Count, Math.Max(0, s.Squares / s.Count - Math.Pow(s.Sum / s.Count, 2))))];
    }
}
