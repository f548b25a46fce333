using System.Numerics;
using Edge.Dsp.Signals;

namespace Edge.Device.Simulation;

/// <summary>What a simulated operator is doing at one moment.</summary>
/// <param name="Lapse">From 0 (engaged) to 1 (drifted off): more theta and alpha, less beta.</param>
/// <param name="LooseElectrodes">How many electrodes, from the first, pick up only mains and noise.</param>
public readonly record struct OperatorCondition(double Lapse, int LooseElectrodes = 0);

/// <summary>
/// Seeded, simulated EEG: a 1/f background, theta, alpha and beta rhythms, and blinks. It exercises the product, and
/// says nothing about accuracy on people.
/// </summary>
public sealed class SimulatedOperator
{
    private const double BlinkSeconds = 0.3, MeanSecondsBetweenBlinks = 5;

    private readonly Func<double, OperatorCondition> _script;
    private readonly Random _random;
    private readonly Patch _shared;
    private readonly (Patch Local, double AlphaGain, double BlinkGain)[] _sites;
    private long _samples;
    private double _blinkAt = 2;

    /// <summary><paramref name="script"/> gives the condition at a time in seconds. The default layout is an Emotiv EPOC's.</summary>
    public SimulatedOperator(int seed, Func<double, OperatorCondition> script, SignalLayout? layout = null)
    {
        (_script, _random) = (script, new Random(seed));
        Layout = layout ?? new(["AF3", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "AF4"], 128);
        _shared = new Patch(_random, Layout.SampleRateHz);
        _sites = [.. Layout.Channels.Select(name => (
            new Patch(_random, Layout.SampleRateHz),
            name[0] is 'O' or 'P' or 'T' ? 1.0 : 0.6,
            name.StartsWith('A') || name.StartsWith("Fp", StringComparison.Ordinal) ? 1.0 : name[0] == 'F' ? 0.4 : 0.1))];
    }

    public SignalLayout Layout { get; }

    public double Seconds => _samples / Layout.SampleRateHz;

    /// <summary>While set, the operator does as told instead of following the script, as in a calibration.</summary>
    public OperatorCondition? Told { get; set; }

    public OperatorCondition Condition => Told ?? _script(Seconds);

    /// <summary>Fills <paramref name="microvolts"/> with the next whole samples, interleaved by channel.</summary>
    public void Fill(Span<float> microvolts)
    {
        for (; microvolts.Length >= _sites.Length; microvolts = microvolts[_sites.Length..], _samples++)
        {
            OperatorCondition now = Condition;
            (double sharedRest, double sharedAlpha) = _shared.Next(now.Lapse);
            double blink = Blink();
            for (int c = 0; c < _sites.Length; c++)
            {
                (double rest, double alpha) = _sites[c].Local.Next(now.Lapse);
                double loose = 180 * Math.Sin(2 * Math.PI * 50 * Seconds + c) + 200 * (_random.NextDouble() - 0.5);
                microvolts[c] = (float)(c < now.LooseElectrodes
                    ? loose
                    : 0.7 * (rest + sharedRest + _sites[c].AlphaGain * (alpha + sharedAlpha)) + _sites[c].BlinkGain * blink);
            }
        }
    }

    /// <summary>Delivers the next <paramref name="seconds"/> at once.</summary>
    public void Play(ISignalSink sink, double seconds)
    {
        float[] buffer = new float[64 * _sites.Length];
        for (long left = (long)Math.Round(seconds * Layout.SampleRateHz); left > 0; left -= 64)
        {
            Span<float> chunk = buffer.AsSpan(0, (int)Math.Min(left, 64) * _sites.Length);
            Fill(chunk);
            sink.Samples(chunk);
        }
    }

    private double Blink()
    {
        double phase = (Seconds - _blinkAt) / BlinkSeconds;
        if (phase >= 1)
            _blinkAt = Seconds - MeanSecondsBetweenBlinks * Math.Log(1 - _random.NextDouble());
        return phase is > 0 and < 1 ? 120 * Math.Pow(Math.Sin(Math.PI * phase), 2) : 0;
    }

    /// <summary>The activity under one electrode, or the part that all of them share.</summary>
    private sealed class Patch(Random random, double rateHz)
    {
        // Equal powers with corners spaced evenly in log frequency add up to about 1/f.
        private readonly Rhythm[] _background = [new(0, 0.6, rateHz), new(0, 2.4, rateHz), new(0, 10, rateHz), new(0, 40, rateHz)];
        private readonly Rhythm _theta = new(6, 2, rateHz), _alpha = new(10, 1.5, rateHz), _beta = new(18, 6, rateHz);

        public (double Others, double Alpha) Next(double lapse)
        {
            double rest = (2.5 + 4 * lapse) * _theta.Next(random) + (4 - 2 * lapse) * _beta.Next(random);
            foreach (Rhythm layer in _background)
                rest += 4 * layer.Next(random);
            return (rest, (3 + 9 * lapse) * _alpha.Next(random));
        }
    }

    /// <summary>Noise of unit RMS in a band, from one complex pole.</summary>
    private sealed class Rhythm(double centreHz, double widthHz, double rateHz)
    {
        private readonly Complex _pole =
            Complex.FromPolarCoordinates(Math.Exp(-Math.PI * widthHz / rateHz), 2 * Math.PI * centreHz / rateHz);

        private readonly double _drive = Math.Sqrt(12 * (1 - Math.Exp(-2 * Math.PI * widthHz / rateHz)) * (centreHz > 0 ? 2 : 1));
        private Complex _state;

        public double Next(Random random) => (_state = _state * _pole + _drive * (random.NextDouble() - 0.5)).Real;
    }
}
