namespace Edge.Inference.Labels;

/// <summary>Statistics of evenly spaced values.</summary>
internal static class Series
{
    /// <summary>The lower of two neighbours, so that a median is always a value that occurred.</summary>
    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)((sorted.Length - 1) * share)];
    }

    public static double StandardDeviation(ReadOnlySpan<double> values) => Scatter(values, slope: 0);

    /// <summary>The least-squares rise from one value to the next.</summary>
    public static double Slope(ReadOnlySpan<double> values)
    {
        double centre = (values.Length - 1) / 2.0, products = 0, squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            products += (i - centre) * (values[i] - values[0]);
            squares += (i - centre) * (i - centre);
        }
        return squares > 0 ? products / squares : 0;
    }

    /// <summary>The standard deviation about a line of the given slope.</summary>
    public static double Scatter(ReadOnlySpan<double> values, double slope)
    {
        double sum = 0, squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double residual = values[i] - values[0] - slope * i;
            sum += residual;
            squares += residual * residual;
        }
        return Math.Sqrt(Math.Max(0, squares - sum * sum / values.Length) / values.Length);
    }

    /// <summary>The stretches of equal values, each up to but not including its end. The caller may overwrite the current one.</summary>
    public static IEnumerable<(int Start, int End, T Value)> Runs<T>(T[] values)
    {
        for (int start = 0, end; start < values.Length; start = end)
        {
            for (end = start + 1; end < values.Length && EqualityComparer<T>.Default.Equals(values[end], values[start]);)
                end++;
            yield return (start, end, values[start]);
        }
    }
}
