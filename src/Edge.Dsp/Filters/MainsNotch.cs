using System.Numerics;

namespace Edge.Dsp.Filters;

/// <summary>Takes 50 Hz and 60 Hz out of the lanes that hum. The other lanes pass untouched, to the last bit.</summary>
internal sealed class MainsNotch(int groups, double rateHz)
{
    // About 4 Hz wide at 128 Hz, since the level of hum wanders as an electrode moves.
    private const float PoleRadius = 0.9f;

    private readonly float[] _twiceCosines = [(float)(2 * Math.Cos(2 * Math.PI * 50 / rateHz)), (float)(2 * Math.Cos(2 * Math.PI * 60 / rateHz))];
    private readonly Vector<float>[] _state = new Vector<float>[groups * 4];

    public void Reset() => Array.Clear(_state);

    public void Apply(Span<Vector<float>> sample, ReadOnlySpan<Vector<int>> humming)
    {
        // Keeps a flat channel from decaying into subnormal numbers.
        var dither = new Vector<float>(1e-12f);
        int s = 0;
        for (int g = 0; g < sample.Length; g++)
        {
            Vector<float> x = sample[g] + dither;
            foreach (float twiceCosine in _twiceCosines)
            {
                x *= (1 - PoleRadius * twiceCosine + PoleRadius * PoleRadius) / (2 - twiceCosine);
                Vector<float> y = x + _state[s];
                _state[s] = _state[s + 1] + (y * PoleRadius - x) * twiceCosine;
                _state[s + 1] = x - y * (PoleRadius * PoleRadius);
                x = y;
                s += 2;
            }
            sample[g] = Vector.ConditionalSelect(humming[g], x, sample[g]);
        }
    }
}
