using Edge.Dsp.Signals;

namespace Edge.TestKit;

/// <summary>Keeps everything a signal source delivers.</summary>
public class CapturedSignal : ISignalSink
{
    public SignalLayout Layout { get; private set; } = new([], 0);

    /// <summary>Interleaved by channel.</summary>
    public List<float> Microvolts { get; } = [];

    public List<(int AfterSamples, double Seconds)> Gaps { get; } = [];

    public List<float[]> Contacts { get; } = [];

    public int SampleCount => Microvolts.Count / Math.Max(1, Layout.Channels.Count);

    public float[] Channel(int index) => [.. Microvolts.Where((_, i) => i % Layout.Channels.Count == index)];

    public void Open(SignalLayout layout) => Layout = layout;

    public void Samples(ReadOnlySpan<float> microvolts) => Microvolts.AddRange(microvolts);

    public void Gap(double seconds) => Gaps.Add((SampleCount, seconds));

    public void Contact(ReadOnlySpan<float> quality) => Contacts.Add(quality.ToArray());
}
