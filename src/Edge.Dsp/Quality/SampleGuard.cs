using System.Numerics;
using System.Runtime.CompilerServices;
using Edge.Dsp.Frames;

namespace Edge.Dsp.Quality;

/// <summary>
/// The first stage for a group of channels. It counts what filtering would hide (lost and clipped samples), holds the
/// last value over a loss, and removes the electrode's offset so that the filters start from rest.
/// </summary>
internal sealed class SampleGuard
{
    // Ten volts: beyond any amplifier, yet its square still fits a float.
    private const float LargestMicrovolts = 1e7f;
    private const int Hops = Frame.RateHz;

    private readonly Vector<float>[] _lost = new Vector<float>[Hops], _clipped = new Vector<float>[Hops];
    private readonly int[] _samples = new int[Hops];
    private Vector<float> _offset, _held, _max, _min, _lostInHop;
    private Vector<int> _atMax, _atMin, _wasOn;
    private bool _hasOffsets;
    private int _hop, _samplesInHop;

    public SampleGuard() => Reset();

    /// <summary>The share of the last second that was missing.</summary>
    public Vector<float> LostShare => Share(_lost);

    /// <summary>The share of the last second that repeated a highest or lowest value. Rails need not be known.</summary>
    public Vector<float> ClippedShare => Share(_clipped);

    /// <summary>The lanes that have held nothing but zero, across gaps too.</summary>
    public Vector<int> NeverOn => ~_wasOn;

    public void Reset()
    {
        (_offset, _held) = (new(float.NaN), Vector<float>.Zero);
        _hasOffsets = false;
        Array.Clear(_lost);
        Array.Clear(_clipped);
        Array.Clear(_samples);
        StartHop();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Pass(Vector<float> x)
    {
        Vector<int> valid = Vector.LessThan(Vector.Abs(x), new Vector<float>(LargestMicrovolts));
        if (!_hasOffsets || valid != Vector<int>.AllBitsSet)
            HoldOverLoss(x, valid);
        else
            _held = x - _offset;

        // A comparison gives -1 where it holds, so subtracting it counts.
        Vector<int> higher = Vector.GreaterThan(x, _max), lower = Vector.LessThan(x, _min);
        _atMax = Vector.AndNot(_atMax - Vector.Equals(x, _max), higher);
        _atMin = Vector.AndNot(_atMin - Vector.Equals(x, _min), lower);
        _max = Vector.ConditionalSelect(higher, x, _max);
        _min = Vector.ConditionalSelect(lower, x, _min);
        _samplesInHop++;
        return _held;
    }

    /// <summary>Called once a frame.</summary>
    public void EndHop()
    {
        (_lost[_hop], _clipped[_hop], _samples[_hop]) = (_lostInHop, Vector.ConvertToSingle(_atMax + _atMin), _samplesInHop);
        _wasOn |= Vector.GreaterThan(_max, Vector<float>.Zero) | Vector.LessThan(_min, Vector<float>.Zero);
        _hop = (_hop + 1) % Hops;
        StartHop();
    }

    // A lane's offset is its first valid sample.
    private void HoldOverLoss(Vector<float> x, Vector<int> valid)
    {
        _offset = Vector.ConditionalSelect(Vector.AndNot(valid, Vector.Equals(_offset, _offset)), x, _offset);
        _hasOffsets = Vector.EqualsAll(_offset, _offset);
        _held = Vector.ConditionalSelect(valid, x - _offset, _held);
        _lostInHop += Vector.ConditionalSelect(valid, Vector<float>.Zero, Vector<float>.One);
    }

    private void StartHop()
    {
        (_max, _min) = (new(float.NegativeInfinity), new(float.PositiveInfinity));
        (_atMax, _atMin, _lostInHop, _samplesInHop) = (default, default, default, 0);
    }

    private Vector<float> Share(Vector<float>[] counts)
    {
        (Vector<float> sum, int samples) = (Vector<float>.Zero, 0);
        for (int i = 0; i < Hops; i++)
            (sum, samples) = (sum + counts[i], samples + _samples[i]);
        return sum / Math.Max(1, samples);
    }
}
