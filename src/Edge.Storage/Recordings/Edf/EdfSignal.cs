using System.Buffers.Binary;

namespace Edge.Storage.Recordings.Edf;

/// <summary>One signal of an EDF or BDF file: where it lies in a data record, and its scale.</summary>
internal sealed record EdfSignal(string Label, string Unit, int Offset, int Samples, int SampleBytes, double Gain, double Bias)
{
    public bool IsAnnotations => Label.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS";

    /// <summary>Recorders mark an unused input by giving it equal limits, or no samples.</summary>
    public bool IsInUse => Samples > 0 && double.IsFinite(Gain) && Gain != 0 && double.IsFinite(Bias);

    public (double Low, double High) DigitalLimits { get; init; }

    /// <summary>The standard has signed samples only. Limits such as 0 to 65535 show that a recorder stored unsigned ones.</summary>
    public bool IsUnsigned => DigitalLimits.Low >= 0 && DigitalLimits.High > HalfRange && DigitalLimits.High <= 2 * HalfRange;

    public bool LimitsFitSamples => Math.Abs(DigitalLimits.Low) <= HalfRange && Math.Abs(DigitalLimits.High) <= HalfRange;

    private int HalfRange => 1 << (8 * SampleBytes - 1);

    public ReadOnlySpan<byte> Bytes(ReadOnlySpan<byte> record) => record.Slice(Offset, Samples * SampleBytes);

    /// <summary>A sample, in the signal's own unit.</summary>
    public double Value(ReadOnlySpan<byte> record, int sample)
    {
        int at = Offset + sample * SampleBytes;
        int digital = SampleBytes == 2
            ? BinaryPrimitives.ReadInt16LittleEndian(record[at..])
            : record[at] | (record[at + 1] << 8) | ((sbyte)record[at + 2] << 16);
        if (digital < 0 && IsUnsigned)
            digital += 2 * HalfRange;
        return digital * Gain + Bias;
    }
}
