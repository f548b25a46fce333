using System.Numerics;
using Edge.Dsp.Signals;

namespace Edge.Dsp.Epochs;

/// <summary>Keeps the last half second of signal, and gives its <see cref="CueFeatures"/> on demand without allocating.</summary>
public sealed class CueWindow : ISignalSink
{
    private readonly WideBand _branch;
    private float[] _ring = [];
    private int _oldest;

    /// <param name="channels">The channels to keep, in order; null for those of the first layout.</param>
    public CueWindow(IReadOnlyList<string>? channels = null) => _branch = new(channels, Advance);

    public IReadOnlyList<string> Channels => _branch.Channels;

    public int FeatureCount => Channels.Count * CueFeatures.PerChannel;

    /// <summary>False while most channels are bad, and for a second after a gap. The features of a bad channel are NaN.</summary>
    public bool TryRead(Span<float> features)
    {
        if (_branch.Frame is not { IsUsable: true } frame)
            return false;
        Span<float> window = stackalloc float[CueFeatures.Length];
        features[..FeatureCount].Fill(float.NaN);
        for (int c = 0; c < Channels.Count; c++)
        {
            for (int t = 0; t < window.Length; t++)
                window[t] = _ring[(_oldest + t) % window.Length * Channels.Count + c];
            if (frame.IsGood(c))
                CueFeatures.Compute(window, features[(c * CueFeatures.PerChannel)..]);
        }
        return true;
    }

    /// <exception cref="InvalidDataException">The signal lacks some of the channels. It is ignored until another is opened.</exception>
    public void Open(SignalLayout layout)
    {
        _branch.Open(layout);
        Array.Resize(ref _ring, Channels.Count * CueFeatures.Length);
    }

    public void Gap(double seconds) => _branch.Gap();

    public void Contact(ReadOnlySpan<float> quality) => _branch.Contact(quality);

    public void Samples(ReadOnlySpan<float> microvolts) => _branch.Samples(microvolts);

    private void Advance(Vector<float>[] sample)
    {
        Lanes.AsFloats(sample)[..Channels.Count].CopyTo(_ring.AsSpan(_oldest * Channels.Count));
        _oldest = (_oldest + 1) % CueFeatures.Length;
    }
}
