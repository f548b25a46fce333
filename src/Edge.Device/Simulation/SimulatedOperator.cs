using System.Numerics;
using Edge.Dsp.Signals;

namespace Edge.Device.Simulation;

/// <summary>
/// Seeded, simulated EEG: a 1/f background, theta, alpha and beta rhythms, slow waves and eyelids. It exercises the
/// product, and says nothing about accuracy on people.
/// </summary>
public sealed class SimulatedOperator
{
    private const double SecondsPerBurst = 14, BurstSeconds = 3, BurstRise = 0.55;

    private readonly Func<double, OperatorCondition> _script;
    private readonly Random _random;
    private readonly Patch _shared;
    private readonly SimulatedEyelids _eyelids;
    private readonly (Patch Local, double AlphaGain, double BlinkGain)[] _sites;
    private long _samples;

    /// <summary><paramref name="script"/> gives the condition at a time in seconds. The default layout is an Emotiv EPOC's.</summary>
    public SimulatedOperator(int seed, Func<double, OperatorCondition> script, SignalLayout? layout = null)
    {
        (_script, _random) = (script, new Random(seed));
        Layout = layout ?? new(["AF3", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "AF4"], 128);
        _shared = new Patch(_random, Layout.SampleRateHz);
        _eyelids = new SimulatedEyelids(_random, Layout);
        _sites = [.. Layout.Channels.Select(name => (
            new Patch(_random, Layout.SampleRateHz),
            name[0] is 'O' or 'P' or 'T' ? 1.0 : 0.6,
            _eyelids.Gain(name)))];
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
            double alphaRise = AlphaRise(now);
            (double sharedRest, double sharedAlpha) = _shared.Next(now, alphaRise);
            double blink = _eyelids.Next(Seconds, now.EyesShut);
            for (int c = 0; c < _sites.Length; c++)
            {
                (double rest, double alpha) = _sites[c].Local.Next(now, alphaRise);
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

    // How far alpha has risen, from 0 to 1.
    private double AlphaRise(OperatorCondition now)
    {
        double burst = Seconds % SecondsPerBurst < BurstSeconds ? BurstRise * now.Tiredness : 0;
        return Math.Max(now.Lapse, now.EyesShut ? 1 : burst);
    }

    /// <summary>The activity under one electrode, or the part that all of them share.</summary>
    private sealed class Patch(Random random, double rateHz)
    {
        // Equal powers with corners spaced evenly in log frequency add up to about 1/f.
        private readonly Rhythm[] _background = [new(0, 0.6, rateHz), new(0, 2.4, rateHz), new(0, 10, rateHz), new(0, 40, rateHz)];
        private readonly Rhythm _theta = new(6, 2, rateHz), _alpha = new(10, 1.5, rateHz), _beta = new(18, 6, rateHz), _slow = new(1.5, 0.6, rateHz);

        public (double Others, double Alpha) Next(OperatorCondition now, double alphaRise)
        {
            double awake = 1 - now.Sleep;
            double rest = (2.5 + 4 * now.Lapse) * _theta.Next(random) + (4 - 2 * Math.Max(now.Lapse, now.Sleep)) * _beta.Next(random);
            foreach (Rhythm layer in _background)
                rest += 4 * layer.Next(random);
            if (now.Sleep > 0)
                rest += 45 * now.Sleep * _slow.Next(random);
            return (rest, (3 + 9 * alphaRise * awake) * _alpha.Next(random));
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
