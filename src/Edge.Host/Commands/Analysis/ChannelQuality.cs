using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Signals;

namespace Edge.Host.Commands.Analysis;

/// <summary>Counts how often each electrode was usable, by the judgement that the detectors get, and why not.</summary>
internal sealed class ChannelQuality
{
    private readonly Dictionary<string, Dictionary<ChannelFault, long>> _faults = [];
    private long _frames, _usableFrames;

    /// <summary>The share of the time in which enough channels were good to judge. Null before the first second.</summary>
    public double? UsableShare => _frames == 0 ? null : (double)_usableFrames / _frames;

    public void Add(Frame frame, IReadOnlyList<string> channels)
    {
        _frames++;
        _usableFrames += frame.IsUsable ? 1 : 0;
        for (int c = 0; c < frame.ChannelCount; c++)
        {
            if (!_faults.TryGetValue(channels[c], out Dictionary<ChannelFault, long>? counts))
                _faults[channels[c]] = counts = [];
            counts[frame.Faults[c]] = counts.GetValueOrDefault(frame.Faults[c]) + 1;
        }
    }

    public double? GoodShare(string channel) =>
        _faults.TryGetValue(channel, out Dictionary<ChannelFault, long>? counts)
            ? (double)counts.GetValueOrDefault(ChannelFault.None) / counts.Values.Sum()
            : null;

    /// <summary>Null for a channel that was never bad.</summary>
    public string? MainFault(string channel) => _faults.GetValueOrDefault(channel)?
        .Where(count => count.Key != ChannelFault.None).OrderByDescending(count => count.Value).Select(count => count.Key.Word()).FirstOrDefault();

    /// <summary>Such as <c>AF8 (noisy, bad 80% of the time)</c>, the worst first.</summary>
    public string DescribeWorst()
    {
        const int MostNamed = 4;
        string[] bad = [.. _faults.Keys.Where(channel => GoodShare(channel) < 1).OrderBy(GoodShare)];
        return string.Join(", ", bad.Take(MostNamed).Select(channel => $"{channel} ({MainFault(channel)}, bad {1 - GoodShare(channel):0%} of the time)"))
            + (bad.Length > MostNamed ? $" and {bad.Length - MostNamed} more" : "");
    }

    /// <summary>Judges a signal with a front end of its own.</summary>
    internal sealed class Sink(ChannelQuality tally) : ISignalSink, IFrameSink
    {
        private IReadOnlyList<string> _channels = [];
        private FrontEnd? _frontEnd;

        public void Open(SignalLayout layout)
        {
            _channels = layout.Channels;
            _frontEnd = new FrontEnd(layout, this);
        }

        public void Samples(ReadOnlySpan<float> microvolts) => _frontEnd!.Samples(microvolts);

        public void Gap(double seconds) => _frontEnd!.Gap();

        public void Contact(ReadOnlySpan<float> quality) => _frontEnd!.Contact(quality);

        void IFrameSink.OnFrame(Frame? frame)
        {
            if (frame is not null)
                tally.Add(frame, _channels);
        }
    }
}
