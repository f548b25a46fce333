using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings.Edf;

/// <summary>The header of an EDF, EDF+, BDF or BDF+ file. <see cref="StatedRecords"/> is negative when it was left open.</summary>
internal sealed record EdfHeader(bool IsBdf, bool IsDiscontinuous, long StatedRecords, double RecordSeconds, EdfSignal[] Signals)
{
    public const int MaxSignals = 2048, MaxRecordBytes = 64 << 20;
    private const int BlockBytes = 256;

    /// <summary>Ends the recording field of a file that <c>headset record</c> made of the simulator.</summary>
    public const string SimulatedMark = "AttentionEdge SIMULATED";

    public bool IsSimulated { get; private init; }

    public int RecordBytes => Signals.Sum(signal => signal.Samples * signal.SampleBytes);

    public static bool Matches(ReadOnlySpan<byte> start)
    {
        if (start is [0xFF, ..] && start[1..].StartsWith("BIOSEMI"u8))
            return true;
        if (HasLayout(start) && start.Slice(168, 8) is [_, _, (byte)'.', _, _, (byte)'.', _, _])
            return true;
        // The version is a padded "0". Padded text could start like that too, but would soon have a line break.
        return start.Length >= 8 && start[0] == '0' && !start[1..8].ContainsAnyExcept(" \0"u8)
            && (!start[..Math.Min(start.Length, BlockBytes)].ContainsAny("\r\n"u8) || HasLayout(start));
    }

    // Some of Emotiv's recorders write a date where the version belongs. The header's stated length still suits its number of signals.
    private static bool HasLayout(ReadOnlySpan<byte> start) =>
        start.Length >= BlockBytes && Number(start.Slice(184, 8)) == BlockBytes * (Number(start.Slice(252, 4)) + 1);

    public static EdfHeader Read(RecordingSource source)
    {
        ReadOnlySpan<byte> main = Take(source, BlockBytes);
        bool isBdf = main[0] == 0xFF;
        int count = Whole(source, main.Slice(252, 4), "number of signals", 1, MaxSignals);
        byte[] fields = Take(source, count * BlockBytes);
        if (Number(main.Slice(184, 8)) is var stated && stated != BlockBytes * (count + 1))
            source.Warn($"the header's own length is misstated. It is taken as {BlockBytes * (count + 1)} bytes, to suit {count} signals.");

        var signals = new EdfSignal[count];
        int sampleBytes = isBdf ? 3 : 2, offset = 0;
        for (int i = 0; i < count; i++)
        {
            // Each field is given for every signal before the next field starts.
            ReadOnlySpan<byte> Field(int start, int width) => fields.AsSpan(start * count + i * width, width);

            string label = Text(Field(0, 16));
            double low = Number(Field(104, 8)), high = Number(Field(112, 8));
            double digitalLow = Number(Field(120, 8)), digitalHigh = Number(Field(128, 8));
            double gain = (high - low) / (digitalHigh - digitalLow);
            int samples = Whole(source, Field(216, 8), $"number of samples a record for {Quoting.Quote(label)}", 0, MaxRecordBytes);
            signals[i] = new(label, Text(Field(96, 8)), offset, samples, sampleBytes, gain, low - digitalLow * gain)
            {
                DigitalLimits = (digitalLow, digitalHigh),
            };
            if ((offset += samples * sampleBytes) > MaxRecordBytes)
                throw source.Error($"a data record is over the limit of {MaxRecordBytes >> 20} MiB. Export it with shorter records.");
        }

        double records = Number(main.Slice(236, 8));
        bool isDiscontinuous = Text(main.Slice(192, 5)) is "EDF+D" or "BDF+D";
        return new(isBdf, isDiscontinuous, records >= 0 ? (long)records : -1, Number(main.Slice(244, 8)), signals)
        {
            IsSimulated = Text(main.Slice(88, 80)).Contains(SimulatedMark, StringComparison.Ordinal),
        };
    }

    /// <returns>NaN when the field is not a number.</returns>
    public static double Number(ReadOnlySpan<byte> field) =>
        double.TryParse(Text(field).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value) ? value : double.NaN;

    private static int Whole(RecordingSource source, ReadOnlySpan<byte> field, string what, int least, int most) =>
        Number(field) is var value && double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw source.Error($"the header's {what} is {Quoting.Quote(Text(field))}, not {least} to {most}. Export the file again.");

    // The standard asks for ASCII padded with spaces. Recorders also end fields with NUL, and write µ in either encoding.
    private static string Text(ReadOnlySpan<byte> field)
    {
        field = field.TrimStart(" \0"u8);
        if (field.IndexOf((byte)0) is >= 0 and int end)
            field = field[..end];
        return (Utf8.IsValid(field) ? Encoding.UTF8 : Encoding.Latin1).GetString(field).Trim();
    }

    private static byte[] Take(RecordingSource source, int count)
    {
        byte[] bytes = new byte[count];
        return source.Content.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count
            ? bytes
            : throw source.Error("the file ends inside its EDF header. Copy or export it again.");
    }
}
