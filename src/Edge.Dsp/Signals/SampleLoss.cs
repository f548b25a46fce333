namespace Edge.Dsp.Signals;

/// <summary>The one rule for samples that a headset took but that never arrived.</summary>
public static class SampleLoss
{
    /// <summary>Beyond this, filters would ring on the join for longer than the signal before it is worth.</summary>
    internal const double LongestFilledSeconds = 0.5;

    /// <summary>Delivers a short loss as NaN samples and a long one as a gap. Either way, time does not jump.</summary>
    public static void Report(ISignalSink sink, SignalLayout layout, int samples)
    {
        double seconds = samples / layout.SampleRateHz;
        if (seconds > LongestFilledSeconds)
        {
            sink.Gap(seconds);
            return;
        }
        Span<float> lost = stackalloc float[layout.Channels.Count];
        lost.Fill(float.NaN);
        for (int i = 0; i < samples; i++)
            sink.Samples(lost);
    }
}
