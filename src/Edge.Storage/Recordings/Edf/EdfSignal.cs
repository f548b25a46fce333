using System.Buffers.Binary;

namespace Edge.Storage.Recordings.Edf;

/// <summary>One signal of an EDF or BDF file: where it lies in a data record, and its scale.</summary>
internal sealed record EdfSignal(string Label, string Unit, int Offset, int Samples, int SampleBytes, double Gain, double Bias)
{
    public bool IsAnnotations => Label.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS";

    /// <summary>Recorders mark an unused input by giving it equal limits, or no samples.</summary>
    public bool IsInUse => Samples > 0 && double.IsFinite(Gain) && Gain != 0 && double.IsFinite(Bias);

    public ReadOnlySpan<byte> Bytes(ReadOnlySpan<byte> record) => record.Slice(Offset, Samples * SampleBytes);

    /// <summary>A sample, in the signal's own unit.</summary>
    public double Value(ReadOnlySpan<byte> record, int sample)
    {
        int at = Offset + sample * SampleBytes;
        int digital = SampleBytes == 2
            ? BinaryPrimitives.ReadInt16LittleEndian(record[at..])
            : record[at] | (record[at + 1] << 8) | ((sbyte)record[at + 2] << 16);
        return digital * Gain + Bias;
    }
}
