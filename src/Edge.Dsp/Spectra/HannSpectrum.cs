using System.Numerics;
using System.Runtime.CompilerServices;

namespace Edge.Dsp.Spectra;

/// <summary>
/// The Hann-windowed spectrum of a group of channels, scaled so that |X|² is the one-sided power in each bin.
/// FFT libraries vectorise within one signal; at this size it is several times faster to give each channel a lane.
/// Even samples go in as real parts and odd ones as imaginary parts of a radix-4 transform half the size.
/// </summary>
internal sealed class HannSpectrum
{
    private readonly ComplexLanes[] _window, _turns, _work;
    private readonly int[] _reversed;

    /// <param name="size">Twice a power of four.</param>
    public HannSpectrum(int size)
    {
        int half = size / 2;
        ArgumentOutOfRangeException.ThrowIfNotEqual(BitOperations.IsPow2(size) && size >= 8 && BitOperations.Log2((uint)half) % 2 == 0, true, nameof(size));

        // The squares of a periodic Hann window sum to 3/8 of its length. The 1/2 belongs to the untangling step.
        double scale = Math.Sqrt(2 / (size * size * 3.0 / 8)) / 2;
        double Hann(int i) => scale * (0.5 - 0.5 * Math.Cos(2 * Math.PI * i / size));
        _window = [.. Enumerable.Range(0, half).Select(i => ComplexLanes.Of(Hann(2 * i), Hann(2 * i + 1)))];
        _turns = [.. Enumerable.Range(0, size).Select(k => ComplexLanes.Of(Math.Cos(2 * Math.PI * k / size), -Math.Sin(2 * Math.PI * k / size)))];
        int digits = BitOperations.Log2((uint)half) / 2 - 1;
        _reversed = [.. Enumerable.Range(0, half / 4).Select(i => Enumerable.Range(0, digits).Sum(d => (i >> 2 * d & 3) << 2 * (digits - 1 - d)))];
        _work = new ComplexLanes[half];
    }

    /// <summary>Transforms a ring whose oldest sample is at <paramref name="oldest"/> into bins 1 to size/2 - 1.</summary>
    public void Transform(ReadOnlySpan<Vector<float>> ring, int oldest, Span<Vector<float>> real, Span<Vector<float>> imaginary)
    {
        FirstPass(ring, oldest);
        for (int span = 4; span < _work.Length; span *= 4)
            Pass(span);
        Untangle(real, imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes Windowed(ReadOnlySpan<Vector<float>> ring, int oldest, ComplexLanes[] window, int pair)
    {
        int mask = ring.Length - 1;
        ref ComplexLanes weights = ref window[pair];
        return new(ring[(oldest + 2 * pair) & mask] * weights.Re, ring[(oldest + 2 * pair + 1) & mask] * weights.Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterfly(ComplexLanes a, ComplexLanes b, ComplexLanes c, ComplexLanes d, ComplexLanes[] work, int first, int span)
    {
        ComplexLanes evenSum = a + c;
        ComplexLanes evenDifference = a - c;
        ComplexLanes oddSum = b + d;
        var oddTurned = new ComplexLanes(b.Im - d.Im, d.Re - b.Re);
        work[first] = evenSum + oddSum;
        work[first + span] = evenDifference + oddTurned;
        work[first + 2 * span] = evenSum - oddSum;
        work[first + 3 * span] = evenDifference - oddTurned;
    }

    // It also applies the window, and puts the samples in digit-reversed order.
    private void FirstPass(ReadOnlySpan<Vector<float>> ring, int oldest)
    {
        ComplexLanes[] window = _window;
        ComplexLanes[] work = _work;
        int[] reversed = _reversed;
        int quarter = reversed.Length;
        for (int i = 0; i < reversed.Length; i++)
        {
            ComplexLanes a = Windowed(ring, oldest, window, reversed[i]);
            ComplexLanes b = Windowed(ring, oldest, window, reversed[i] + quarter);
            ComplexLanes c = Windowed(ring, oldest, window, reversed[i] + 2 * quarter);
            ComplexLanes d = Windowed(ring, oldest, window, reversed[i] + 3 * quarter);
            Butterfly(a, b, c, d, work, 4 * i, 1);
        }
    }

    private void Pass(int span)
    {
        ComplexLanes[] work = _work;
        int step = _turns.Length / (4 * span);
        for (int k = 0; k < span; k++)
        {
            ref ComplexLanes once = ref _turns[k * step];
            ref ComplexLanes twice = ref _turns[2 * k * step];
            ref ComplexLanes thrice = ref _turns[3 * k * step];
            for (int i = k; i < work.Length; i += 4 * span)
                Butterfly(work[i], work[i + span] * once, work[i + 2 * span] * twice, work[i + 3 * span] * thrice, work, i, span);
        }
    }

    // Bins k and half - k are made of the same two values.
    private void Untangle(Span<Vector<float>> real, Span<Vector<float>> imaginary)
    {
        ComplexLanes[] work = _work;
        for (int k = 1, mirror = work.Length - 1; k <= mirror; k++, mirror--)
        {
            ComplexLanes low = work[k];
            ComplexLanes high = work[mirror];
            var even = new ComplexLanes(low.Re + high.Re, low.Im - high.Im);
            ComplexLanes odd = new ComplexLanes(low.Im + high.Im, high.Re - low.Re) * _turns[k];
            real[k] = even.Re + odd.Re;
            imaginary[k] = even.Im + odd.Im;
            real[mirror] = even.Re - odd.Re;
            imaginary[mirror] = odd.Im - even.Im;
        }
    }

    /// <summary>One complex number in each lane.</summary>
    private readonly struct ComplexLanes(Vector<float> re, Vector<float> im)
    {
        public readonly Vector<float> Re = re, Im = im;

        public static ComplexLanes Of(double re, double im) => new(new Vector<float>((float)re), new Vector<float>((float)im));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.Re + b.Re, a.Im + b.Im);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.Re - b.Re, a.Im - b.Im);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) => new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);
    }
}
