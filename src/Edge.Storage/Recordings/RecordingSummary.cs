using Edge.Dsp.Signals;

namespace Edge.Storage.Recordings;

/// <summary>What a recording holds. <see cref="Samples"/> and <see cref="Seconds"/> do not count gaps and dropouts.</summary>
public sealed record RecordingSummary(string Format, double SampleRateHz, long Samples, int Gaps, IReadOnlyList<ChannelSummary> Channels)
{
    public double Seconds => Samples / SampleRateHz;

    /// <summary>Reads a newly opened recording to its end.</summary>
    public static RecordingSummary Of(IRecording recording) => Of(recording, listener: null);

    /// <summary>The same, while <paramref name="listener"/> gets the signal too.</summary>
    internal static RecordingSummary Of(IRecording recording, ISignalSink? listener)
    {
        var tally = new Tally(listener);
        tally.Open(recording.Layout);
        while (recording.Read(tally))
        {
        }
        long samples = (PrunedRecording.Unwrap(recording) as IBridgesDropouts)?.StoredSamples ?? tally.SampleCount;
        return new(recording.Format, recording.Layout.SampleRateHz, samples, tally.Gaps, [.. recording.Layout.Channels.Select(tally.Of)]);
    }

    private sealed class Tally(ISignalSink? listener) : ISignalSink
    {
        private (long Count, double Mean, double Squares)[] _channels = [];

        public long SampleCount { get; private set; }

        public int Gaps { get; private set; }

        public ChannelSummary Of(string name, int channel) => _channels[channel] is ( > 0 and var count, var mean, var squares)
            ? new(name, mean, Math.Sqrt(squares / count))
            : new(name, double.NaN, double.NaN);

        public void Open(SignalLayout layout)
        {
            _channels = new (long, double, double)[layout.Channels.Count];
            listener?.Open(layout);
        }

        // Welford's update: a sum of squares would lose microvolts of signal on an offset of 100 mV.
        public void Samples(ReadOnlySpan<float> microvolts)
        {
            listener?.Samples(microvolts);
            for (int at = 0; at < microvolts.Length; SampleCount++)
            {
                foreach (ref var channel in _channels.AsSpan())
                {
                    double value = microvolts[at++], step = value - channel.Mean;
                    if (double.IsNaN(value))
                        continue;
                    channel.Mean += step / ++channel.Count;
                    channel.Squares += step * (value - channel.Mean);
                }
            }
        }

        public void Gap(double seconds)
        {
            Gaps++;
            listener?.Gap(seconds);
        }

        public void Contact(ReadOnlySpan<float> quality) => listener?.Contact(quality);
    }
}

/// <summary>Mean and population standard deviation of the unfiltered samples that are not NaN. Both are NaN when there is none.</summary>
public sealed record ChannelSummary(string Name, double MeanMicrovolts, double StdMicrovolts);
