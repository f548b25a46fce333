using System.Numerics;

namespace Edge.Dsp.Filters;

/// <summary>Causal Butterworth band-pass as second-order sections: SciPy's <c>butter(order, [low, high], "band")</c>.</summary>
internal sealed class BandPass
{
    private readonly Section[] _sections;
    private readonly Stage[] _stages;
    private readonly double _rateHz;

    /// <summary>The order is that of the low-pass prototype, and must be even.</summary>
    public BandPass(int groups, int order, double lowHz, double highHz, double rateHz)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(order % 2, 0, nameof(order));
        _rateHz = rateHz;
        _sections = new Section[order];
        double low = Math.Tan(Math.PI * lowHz / rateHz), high = Math.Tan(Math.PI * highHz / rateHz);
        for (int k = 0; k < order / 2; k++)
        {
            // A prototype pole p becomes the two roots of s² - p·width·s + low·high.
            Complex half = Complex.FromPolarCoordinates((high - low) / 2, Math.PI * (2 * k + order + 1) / (2 * order));
            Complex root = Complex.Sqrt(half * half - low * high);
            _sections[2 * k] = Section.FromPole(half + root, high - low);
            _sections[2 * k + 1] = Section.FromPole(half - root, high - low);
        }
        _stages = [.. _sections.SelectMany(section => Enumerable.Repeat(new Stage(section), groups))];
    }

    public void Reset()
    {
        foreach (ref Stage stage in _stages.AsSpan())
        {
            stage.State1 = Vector<float>.Zero;
            stage.State2 = Vector<float>.Zero;
        }
    }

    public void Apply(Span<Vector<float>> sample)
    {
        // Without this, a flat channel decays into subnormal numbers, which some processors handle very slowly.
        var dither = new Vector<float>(1e-12f);
        int g = 0;
        foreach (ref Stage stage in _stages.AsSpan())
        {
            Vector<float> x = sample[g] * stage.Gain + dither;
            Vector<float> y = x + stage.State1;
            stage.State1 = stage.State2 - y * stage.A1;
            stage.State2 = y * stage.MinusA2 - x;
            sample[g] = y;
            g = g + 1 < sample.Length ? g + 1 : 0;
        }
    }

    public double PowerGain(double hz)
    {
        Complex delay = Complex.FromPolarCoordinates(1, -2 * Math.PI * hz / _rateHz), response = 1;
        foreach (Section s in _sections)
            response *= s.Gain * (1 - delay * delay) / (1 + s.A1 * delay + s.A2 * delay * delay);
        return response.Magnitude * response.Magnitude;
    }

    /// <summary>One section on one group of channels, with its coefficients ready in every lane.</summary>
    private struct Stage(Section section)
    {
        public readonly Vector<float> Gain = new(section.Gain), A1 = new(section.A1), MinusA2 = new(-section.A2);
        public Vector<float> State1, State2;
    }

    /// <summary>Gain·(1 - z⁻²) / (1 + A1·z⁻¹ + A2·z⁻²).</summary>
    private readonly record struct Section(float Gain, float A1, float A2)
    {
        // The bilinear transform of width·s / ((s - pole)(s - conjugate)).
        public static Section FromPole(Complex pole, double width)
        {
            Complex z = (1 + pole) / (1 - pole);
            return new((float)(width / Math.Pow((1 - pole).Magnitude, 2)), (float)(-2 * z.Real), (float)(z.Magnitude * z.Magnitude));
        }
    }
}
