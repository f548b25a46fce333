namespace Edge.Dsp.Signals;

/// <summary>Where a headset or a recording delivers EEG. Calls come from one thread at a time, and spans are only lent.</summary>
public interface ISignalSink
{
    /// <summary>Comes before the first sample, and again whenever a headset reconnects or another recording starts.</summary>
    void Open(SignalLayout layout);

    /// <summary>
    /// Whole samples, oldest first, interleaved by channel. NaN stands for a value that was lost, so that a dropped
    /// packet costs no time.
    /// </summary>
    void Samples(ReadOnlySpan<float> microvolts);

    /// <summary>The next sample does not follow on from the last. <paramref name="seconds"/> is 0 when the length is unknown.</summary>
    void Gap(double seconds);

    /// <summary>The headset's own opinion of each electrode, from 0 (no contact) to 1 (good). It holds until the next call.</summary>
    void Contact(ReadOnlySpan<float> quality);
}
