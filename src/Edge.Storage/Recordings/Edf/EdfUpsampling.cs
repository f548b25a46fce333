namespace Edge.Storage.Recordings.Edf;

/// <summary>Brings a slower EEG signal up to the rate of the fastest, by Lanczos interpolation across record boundaries.</summary>
internal static class EdfUpsampling
{
    private const int Lobes = 8, Phases = 512;

    private static readonly double[][] Kernels = [.. Enumerable.Range(0, Phases).Select(phase => Kernel((double)phase / Phases))];

    /// <summary>The signal at sample <paramref name="index"/> of the <paramref name="count"/> that span the current record.</summary>
    public static double Value(EdfSignal signal, EdfRecords records, int index, int count)
    {
        long position = (long)index * signal.Samples * Phases / count;
        double[] kernel = Kernels[position % Phases];
        int first = (int)(position / Phases) - Lobes + 1, length = signal.Samples;
        int least = records.Previous.IsEmpty ? 0 : -length, most = (records.Next.IsEmpty ? length : 2 * length) - 1;
        double sum = 0;
        for (int tap = 0; tap < kernel.Length; tap++)
        {
            int at = Math.Clamp(first + tap, least, most);
            ReadOnlySpan<byte> record = at < 0 ? records.Previous : at < length ? records.Current : records.Next;
            sum += kernel[tap] * signal.Value(record, (at + length) % length);
        }
        return sum;
    }

    private static double[] Kernel(double fraction)
    {
        static double Sinc(double x) => x == 0 ? 1 : double.SinPi(x) / (Math.PI * x);

        double[] weights = [.. Enumerable.Range(1 - Lobes, 2 * Lobes).Select(tap => Sinc(tap - fraction) * Sinc((tap - fraction) / Lobes))];
        // Unit gain at 0 Hz, or an electrode's offset would turn into ripple.
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }
}
