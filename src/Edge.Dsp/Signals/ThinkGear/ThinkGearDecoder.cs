using System.Buffers.Binary;

namespace Edge.Dsp.Signals.ThinkGear;

/// <summary>Turns the byte stream of a NeuroSky headset, live or from a file, into EEG. It allocates nothing.</summary>
public sealed class ThinkGearDecoder
{
    /// <summary>The nominal scale: 1.8 V over 12 bits, after a gain of 2000.</summary>
    private const float MicrovoltsPerCount = 1.8e6f / 4096 / 2000;
    private const float NoSkinContact = 200;
    private const int SamplesPerSummary = 512;

    private readonly ThinkGearFramer _framer = new();
    private long? _samplesAtSummary;

    public static SignalLayout Layout { get; } = new(["Fp1"], SamplesPerSummary);

    /// <summary>Raw samples decoded so far, not counting lost ones.</summary>
    public long SampleCount { get; private set; }

    public long BadChecksums => _framer.BadChecksums;

    /// <summary>Decodes the next bytes, which may begin and end anywhere. It does not call <see cref="ISignalSink.Open"/>.</summary>
    public void Decode(ReadOnlySpan<byte> bytes, ISignalSink sink)
    {
        while (_framer.TryRead(ref bytes, out var payload))
        {
            while (ThinkGearRows.TryRead(ref payload, out byte code, out var value))
            {
                if (code == ThinkGearRows.RawSample && value.Length == 2)
                {
                    SampleCount++;
                    sink.Samples([BinaryPrimitives.ReadInt16BigEndian(value) * MicrovoltsPerCount]);
                }
                else if (code == ThinkGearRows.PoorSignal)
                    sink.Contact([Math.Max(0, 1 - value[0] / NoSkinContact)]);
                else if (code == ThinkGearRows.BandPowers)
                    AccountForLoss(sink);
            }
        }
    }

    // Packets carry no counter, so a loss only shows at the next summary, and is placed there: under a second late.
    private void AccountForLoss(ISignalSink sink)
    {
        if (SampleCount - _samplesAtSummary is > 0 and long received)
        {
            // The summary between two seconds may itself have been lost.
            long seconds = Math.Max(1, (received + SamplesPerSummary / 2) / SamplesPerSummary);
            SampleLoss.Report(sink, Layout, (int)Math.Max(0, seconds * SamplesPerSummary - received));
        }
        _samplesAtSummary = SampleCount;
    }
}
