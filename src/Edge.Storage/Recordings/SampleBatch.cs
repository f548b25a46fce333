using Edge.Dsp.Signals;

namespace Edge.Storage.Recordings;

/// <summary>Gathers samples into blocks for a sink, and keeps gaps and changes of contact in their place among them.</summary>
internal sealed class SampleBatch(int channels)
{
    private const int BlockSamples = 256;
    private const double LongestGapSeconds = 86_400;

    private readonly float[] _block = new float[BlockSamples * channels];
    private readonly float[] _quality = [.. Enumerable.Repeat(float.NaN, channels)];
    private int _used;

    /// <summary>Room for one more sample, for the caller to fill.</summary>
    public Span<float> Next(ISignalSink sink)
    {
        if (_used == _block.Length)
            Flush(sink);
        _used += channels;
        return _block.AsSpan(_used - channels, channels);
    }

    /// <summary>The contact quality from the next sample on. Only changes reach the sink.</summary>
    public void Contact(ISignalSink sink, ReadOnlySpan<float> quality)
    {
        if (quality.SequenceEqual(_quality))
            return;
        Flush(sink);
        quality.CopyTo(_quality);
        sink.Contact(quality);
    }

    /// <summary>A jump backwards, or of over a day, says more about the clock than about the gap, whose length is then unknown.</summary>
    public void Gap(ISignalSink sink, double seconds)
    {
        Flush(sink);
        sink.Gap(seconds is > 0 and <= LongestGapSeconds ? seconds : 0);
    }

    public void Flush(ISignalSink sink)
    {
        if (_used > 0)
            sink.Samples(_block.AsSpan(0, _used));
        _used = 0;
    }

    /// <summary>A value as a sample. One beyond any amplifier's range, which would overflow when squared, counts as lost.</summary>
    public static float ToSample(double microvolts) => Math.Abs(microvolts) < 1e12 ? (float)microvolts : float.NaN;
}
