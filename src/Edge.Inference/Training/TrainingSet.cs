using Edge.Dsp.Frames;
using Edge.Dsp.Signals;

namespace Edge.Inference.Training;

/// <summary>Consecutive frames with one label.</summary>
public sealed record LabelledFrames(bool Inattentive, IReadOnlyList<Frame> Frames);

/// <summary>Labelled frames from one headset, in the channel order of the first that were added.</summary>
public sealed class TrainingSet
{
    private readonly List<LabelledFrames> _stretches = [];

    public IReadOnlyList<string> Channels { get; private set; } = [];

    public IReadOnlyList<LabelledFrames> Stretches => _stretches;

    /// <summary>Set when any of the frames came from the simulator.</summary>
    public bool Simulated { get; set; }

    /// <summary>Starts a stretch, and returns the function that copies the next frame onto its end.</summary>
    /// <exception cref="InvalidDataException">Channels of the earlier stretches are missing.</exception>
    public Action<Frame> Begin(bool inattentive, IReadOnlyList<string> channels)
    {
        Channels = Channels.Count == 0 ? channels : Channels;
        int[] map = [.. Channels.Select(name => Electrodes.IndexOf(channels, name))];
        if (map.Contains(-1))
        {
            throw new InvalidDataException(
                $"it lacks {string.Join(", ", Channels.Where((_, i) => map[i] < 0))}, which the earlier recordings have. Train on one headset at a time.");
        }

        List<Frame> frames = [];
        _stretches.Add(new(inattentive, frames));
        return frame =>
        {
            frames.Add(new Frame(map.Length, frame.HasSpectrum));
            frames[^1].Gather(frame, map);
        };
    }

    /// <summary>A sink that runs samples through the same front end as live scoring, and adds the frames under one label.</summary>
    public ISignalSink Collect(bool inattentive, bool keepSpectrum) => new Collector(this, inattentive, keepSpectrum);

    private sealed class Collector(TrainingSet set, bool inattentive, bool keepSpectrum) : ISignalSink, IFrameSink
    {
        private FrontEnd? _frontEnd;
        private IReadOnlyList<string> _channels = [];
        private Action<Frame>? _append;

        public void Open(SignalLayout layout) => (_frontEnd, _channels, _append) = (new(layout, this, keepSpectrum), layout.Channels, null);

        public void Samples(ReadOnlySpan<float> microvolts) => _frontEnd!.Samples(microvolts);

        public void Contact(ReadOnlySpan<float> quality) => _frontEnd!.Contact(quality);

        public void Gap(double seconds)
        {
            _frontEnd!.Gap();
            _append = null;
        }

        public void OnFrame(Frame? frame)
        {
            if (frame is not null)
                (_append ??= set.Begin(inattentive, _channels))(frame);
        }
    }
}
