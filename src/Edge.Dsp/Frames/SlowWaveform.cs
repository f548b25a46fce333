using System.Numerics;
using Edge.Dsp.Signals;

namespace Edge.Dsp.Frames;

/// <summary>
/// What the band-pass throws away: every channel from 0.5 Hz to about 6 Hz, at 32 Hz. Eyelids and sleep's slow waves
/// show here. It holds the five or six samples since the frame before.
/// </summary>
internal sealed class SlowWaveform(int groups)
{
    public const int RateHz = 32;

    private const int Decimation = FrontEnd.RateHz / RateHz;
    private const int MostSamples = RateHz / Frame.RateHz + 1;
    private const float HighPassHz = 0.5f;

    private static readonly float Decay = MathF.Exp(-2 * MathF.PI * HighPassHz / RateHz);

    private readonly Memory[] _memory = new Memory[groups];
    private readonly Vector<float>[] _samples = new Vector<float>[MostSamples * groups];
    private int _phase;

    public int Count { get; private set; }

    /// <summary>How many values a sample has: one for each channel, and then some padding.</summary>
    public int Stride { get; } = groups * Vector<float>.Count;

    /// <summary>Sample after sample.</summary>
    public ReadOnlySpan<float> Microvolts => Lanes.AsFloats(_samples.AsSpan(0, Count * groups));

    /// <summary>Takes one sample at the front end's rate.</summary>
    public void Add(ReadOnlySpan<Vector<float>> sample)
    {
        Span<Memory> memories = _memory.AsSpan(0, sample.Length);
        for (int g = 0; g < sample.Length; g++)
        {
            // The 1-2-1 smoothing comes first, because 60 Hz mains would otherwise fold down to 4 Hz.
            ref Memory memory = ref memories[g];
            memory.Sum += sample[g] + memory.Input1 + memory.Input1 + memory.Input2;
            memory.Input2 = memory.Input1;
            memory.Input1 = sample[g];
        }
        if (++_phase < Decimation)
            return;

        _phase = 0;
        for (int g = 0; g < sample.Length; g++)
            _samples[Count * groups + g] = Filter(ref memories[g]);
        Count++;
    }

    public void StartFrame() => Count = 0;

    public void Reset() => Array.Clear(_memory);

    private static Vector<float> Filter(ref Memory memory)
    {
        // Keeps a flat channel from decaying into subnormal numbers.
        var dither = new Vector<float>(1e-12f);
        Vector<float> mean = memory.Sum * (0.25f / Decimation);
        Vector<float> smooth = (mean + memory.Mean1 + memory.Mean1 + memory.Mean2) * 0.25f;
        memory.Output = (smooth - memory.Smooth + memory.Output) * Decay + dither;
        memory.Smooth = smooth;
        memory.Mean2 = memory.Mean1;
        memory.Mean1 = mean;
        memory.Sum = Vector<float>.Zero;
        return memory.Output;
    }

    private struct Memory
    {
        public Vector<float> Input1, Input2, Sum, Mean1, Mean2, Smooth, Output;
    }
}
