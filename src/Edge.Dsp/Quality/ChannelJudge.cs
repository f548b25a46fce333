using System.Numerics;
using Edge.Dsp.Filters;
using Edge.Dsp.Frames;

namespace Edge.Dsp.Quality;

/// <summary>
/// Judges a group of channels once a frame. It divides the band-pass out of the spectrum, so mains and slope are seen
/// as they were before filtering, without a second FFT.
/// </summary>
internal sealed class ChannelJudge
{
    private const float MaxLostShare = 0.2f, MaxClippedShare = 0.2f;

    // All RMS. A second that holds a blink reaches about 100 µV on a dry electrode, and must pass.
    private const float FlatMicrovolts = 0.5f, HugeMicrovolts = 200, MainsMicrovolts = 70, NoisyMicrovolts = 25;

    // Fall is ln(density at 2-13 Hz / density at 20-43 Hz): 0 for white noise, and 1 to 3 for clean EEG.
    private const int ShortFrames = 3 * Frame.RateHz, LongFrames = 10 * Frame.RateHz;
    private const float RisingFall = -0.4f;

    private readonly Vector<float>[] _unfilter;
    private readonly Vector<float>[] _falls = new Vector<float>[LongFrames];
    private Vector<float> _shortSum, _longSum;
    private int _next, _count;

    public ChannelJudge(BandPass filter) =>
        _unfilter = [.. Enumerable.Range(0, FrontEnd.RateHz / 2).Select(hz => new Vector<float>(hz == 0 ? 0 : (float)(1 / filter.PowerGain(hz))))];

    /// <summary>The fall of the spectrum, averaged over the last ten seconds.</summary>
    public Vector<float> LongFall { get; private set; }

    /// <summary>The lanes in which mains is louder than all the EEG.</summary>
    public Vector<int> Humming { get; private set; }

    public void Reset()
    {
        Array.Clear(_falls);
        _shortSum = Vector<float>.Zero;
        _longSum = Vector<float>.Zero;
        _next = 0;
        _count = 0;
    }

    /// <summary>Takes the power in 1 Hz bins, and gives a <see cref="ChannelFault"/> in each lane.</summary>
    public Vector<int> Judge(ReadOnlySpan<Vector<float>> power, SampleGuard samples)
    {
        Vector<float> low = Unfiltered(power, 2, 13), high = Unfiltered(power, 20, 43), all = low + Unfiltered(power, 13, 20) + high;

        // A Hann window keeps two thirds of a tone's power in its own bin.
        Vector<float> mains = Vector.Max(Unfiltered(power, 50, 51), Unfiltered(power, 60, 61)) * 1.5f;

        var floor = new Vector<float>(1e-6f);
        AddFall(Vector.Log((low / (13 - 2) + floor) / (high / (43 - 20) + floor)));

        // Later lines win, so the most telling cause is the one reported.
        Vector<int> fault = Vector<int>.Zero;
        Mark(ref fault, ChannelFault.Noisy, Vector.LessThan(_shortSum / Math.Min(_count, ShortFrames), new Vector<float>(RisingFall)));
        Mark(ref fault, ChannelFault.Noisy, Above(high, NoisyMicrovolts * NoisyMicrovolts));
        Mark(ref fault, ChannelFault.Huge, Above(all, HugeMicrovolts * HugeMicrovolts));

        // The filters and the window keep hum out of every band, so it matters only as the sign of a loose electrode.
        Humming = Above(mains, MainsMicrovolts * MainsMicrovolts) & Vector.GreaterThan(mains, all);
        Vector<int> showsEeg = Vector.Equals(fault, Vector<int>.Zero) & Above(LongFall, HeadJudge.ClearFall);
        Mark(ref fault, ChannelFault.Mains, Vector.AndNot(Humming, showsEeg));
        Mark(ref fault, ChannelFault.Clipped, Above(samples.ClippedShare, MaxClippedShare));
        Mark(ref fault, ChannelFault.Flat, ~Above(all, FlatMicrovolts * FlatMicrovolts));
        Mark(ref fault, ChannelFault.Lost, Above(samples.LostShare, MaxLostShare));
        Mark(ref fault, ChannelFault.Off, samples.NeverOn & Vector.Equals(fault, new Vector<int>((int)ChannelFault.Flat)));
        return fault;
    }

    private static Vector<int> Above(Vector<float> value, float limit) => Vector.GreaterThan(value, new Vector<float>(limit));

    private static void Mark(ref Vector<int> faults, ChannelFault fault, Vector<int> where) =>
        faults = Vector.ConditionalSelect(where, new Vector<int>((int)fault), faults);

    private Vector<float> Unfiltered(ReadOnlySpan<Vector<float>> power, int fromHz, int toHz)
    {
        ReadOnlySpan<Vector<float>> bins = power[fromHz..toHz];
        ReadOnlySpan<Vector<float>> gains = _unfilter.AsSpan(fromHz, bins.Length);
        Vector<float> sum = Vector<float>.Zero;
        for (int i = 0; i < bins.Length; i++)
            sum += bins[i] * gains[i];
        return sum;
    }

    private void AddFall(Vector<float> fall)
    {
        _shortSum += fall - _falls[(_next + LongFrames - ShortFrames) % LongFrames];
        _longSum += fall - _falls[_next];
        _falls[_next] = fall;
        _next = (_next + 1) % LongFrames;
        _count = Math.Min(_count + 1, LongFrames);
        LongFall = _longSum / _count;
        if (_next != 0)
            return;

        // Summing afresh once a lap keeps rounding errors from building up over a shift.
        _shortSum = Sum(_falls.AsSpan(LongFrames - ShortFrames));
        _longSum = Sum(_falls);
    }

    private static Vector<float> Sum(ReadOnlySpan<Vector<float>> values)
    {
        Vector<float> sum = Vector<float>.Zero;
        foreach (Vector<float> value in values)
            sum += value;
        return sum;
    }
}
