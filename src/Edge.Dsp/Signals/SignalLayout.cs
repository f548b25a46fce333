namespace Edge.Dsp.Signals;

/// <summary>The EEG channels of a source, in its own order and under plain electrode names, and their nominal rate.</summary>
public sealed record SignalLayout(IReadOnlyList<string> Channels, double SampleRateHz)
{
    public const int MaxChannels = 256;
    public const double MaxSampleRateHz = 20_000;

    public bool Equals(SignalLayout? other) =>
        other is not null && SampleRateHz == other.SampleRateHz && Channels.SequenceEqual(other.Channels);

    public override int GetHashCode() => HashCode.Combine(Channels.Count, SampleRateHz);
}
