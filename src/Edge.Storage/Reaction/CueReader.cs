using Edge.Dsp.Epochs;
using Edge.Dsp.Signals;
using Edge.Inference.Reaction;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;

namespace Edge.Storage.Reaction;

/// <summary>Plays recordings through the live <see cref="CueWindow"/>, and stops at each cue to read it.</summary>
public sealed class CueReader(RecordingOptions options)
{
    /// <summary>Those of the first recording, which the others must have too.</summary>
    public IReadOnlyList<string>? Channels { get; private set; }

    /// <summary>Whether any recording read so far is marked as coming from the simulator.</summary>
    internal bool IsSimulated { get; private set; }

    /// <summary>Cues with bad signal before them are left out.</summary>
    /// <exception cref="InvalidDataException">A recording cannot be read, lacks a channel, or ends before one of its cues.</exception>
    public IReadOnlyList<ReactionTrial> Read(IEnumerable<ReactionRow> rows)
    {
        List<ReactionTrial> trials = [];
        foreach (IGrouping<string, ReactionRow> take in rows.GroupBy(row => row.Path))
        {
            var window = new CueWindow(Channels);
            var cues = new Queue<ReactionRow>(take.OrderBy(row => row.CueSeconds));
            using var playlist = new Playlist([new Clip(take.Key)], options);
            playlist.Play(new Stops(window, cues, trials));
            if (cues.TryPeek(out ReactionRow? beyond))
                throw new InvalidDataException(
                    $"{take.Key} ends before the cue on line {beyond.Line}, at {beyond.CueSeconds} s. Count seconds from its start.");
            Channels = window.Channels;
            IsSimulated |= playlist.IsSimulated;
        }
        return trials;
    }

    private sealed class Stops(CueWindow window, Queue<ReactionRow> cues, List<ReactionTrial> trials) : ISignalSink
    {
        private SignalLayout _layout = new([], 1);
        private long _samples;

        public void Open(SignalLayout layout) => window.Open(_layout = layout);

        public void Contact(ReadOnlySpan<float> quality) => window.Contact(quality);

        public void Gap(double seconds) => window.Gap(seconds);

        public void Samples(ReadOnlySpan<float> microvolts)
        {
            int width = _layout.Channels.Count;
            while (cues.TryPeek(out ReactionRow? cue) && Math.Round(cue.CueSeconds * _layout.SampleRateHz) - _samples is var ahead
                && ahead * width <= microvolts.Length)
            {
                window.Samples(microvolts[..((int)ahead * width)]);
                microvolts = microvolts[((int)ahead * width)..];
                _samples += (int)ahead;
                float[] features = new float[window.FeatureCount];
                if (window.TryRead(features))
                    trials.Add(new(cue.Path, features, cue.Milliseconds));
                cues.Dequeue();
            }
            window.Samples(microvolts);
            _samples += microvolts.Length / width;
        }
    }
}
