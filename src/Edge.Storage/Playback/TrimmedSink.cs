using Edge.Dsp.Signals;

namespace Edge.Storage.Playback;

/// <summary>Passes on only the signal between two times, which run on across recordings.</summary>
internal sealed class TrimmedSink(double fromSeconds, double toSeconds) : ISignalSink
{
    private SignalLayout _layout = new([], 1);
    private double _secondsBefore;
    private long _samples;

    public ISignalSink Next { get; set; } = null!;

    /// <summary>All the signal that has come, passed on or not.</summary>
    public double Seconds => _secondsBefore + _samples / _layout.SampleRateHz;

    public bool HasPassedAny { get; private set; }

    public bool IsPastEnd => _samples >= SampleAt(toSeconds);

    public void Open(SignalLayout layout)
    {
        (_secondsBefore, _samples, _layout) = (Seconds, 0, layout);
        Next.Open(layout);
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        int channels = _layout.Channels.Count, count = microvolts.Length / channels;
        int first = (int)Math.Clamp(SampleAt(fromSeconds) - _samples, 0, count), end = (int)Math.Clamp(SampleAt(toSeconds) - _samples, 0, count);
        _samples += count;
        HasPassedAny |= end > first;
        if (end > first)
            Next.Samples(microvolts[(first * channels)..(end * channels)]);
    }

    public void Gap(double seconds)
    {
        if (HasPassedAny && !IsPastEnd)
            Next.Gap(seconds);
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        if (!IsPastEnd)
            Next.Contact(quality);
    }

    private double SampleAt(double seconds) => Math.Round((seconds - _secondsBefore) * _layout.SampleRateHz);
}
