using System.Numerics;
using System.Runtime.InteropServices;
using Edge.Dsp.Filters;
using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Signals;

namespace Edge.Dsp.Epochs;

/// <summary>
/// The branch that reaction time and drowsiness share: chosen channels at 128 Hz and 1-43 Hz, sample by sample, with
/// the front end's judgement of each. It is causal, and allocates only when the layout changes.
/// </summary>
internal sealed class WideBand(IReadOnlyList<string>? wanted, Action<Vector<float>[]> onSample) : IFrameSink
{
    private const int FilterOrder = 4, LowHz = 1, HighHz = 43;

    private Stages? _stages;
    private bool _judged;

    /// <summary>Those that were asked for, or else those of the first layout.</summary>
    public IReadOnlyList<string> Channels { get; private set; } = wanted ?? [];

    /// <summary>The latest frame. Null until a whole second has come since the start or the last gap.</summary>
    public Frame? Frame => _judged ? _stages?.Frame : null;

    /// <summary>After a refusal, signal is ignored until a layout is accepted.</summary>
    public void Open(SignalLayout layout)
    {
        Gap();
        if (_stages?.Layout == layout)
        {
            _stages.FrontEnd.ForgetContact();
            return;
        }
        _stages = null;
        FrontEnd.Require(layout);
        Channels = Channels.Count == 0 ? layout.Channels : Channels;
        if (Channels.Where(name => Electrodes.IndexOf(layout.Channels, name) < 0).ToArray() is [_, ..] missing)
        {
            throw new InvalidDataException(
                $"the signal lacks {string.Join(", ", missing)}; it has {string.Join(", ", layout.Channels)}. A model is trained and used on one headset.");
        }
        _stages = new Stages(layout, [.. Channels.Select(name => Electrodes.IndexOf(layout.Channels, name))], this);
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        if (_stages is not { } s)
            return;
        for (int width = s.Layout.Channels.Count; !microvolts.IsEmpty; microvolts = microvolts[width..])
        {
            s.FrontEnd.Samples(microvolts[..width]);
            Span<float> lanes = Lanes.AsFloats(s.Sample);
            for (int c = 0; c < s.Map.Length; c++)
                lanes[c] = microvolts[s.Map[c]];
            for (int g = 0; g < s.Guards.Length; g++)
                s.Sample[g] = s.Guards[g].Pass(s.Sample[g]);
            for (s.Resampler.Push(s.Sample); s.Resampler.TryPull(s.Sample); onSample(s.Sample))
            {
                s.Filter.Apply(s.Sample);
                s.Notch.Apply(s.Sample, s.Humming);
            }
        }
    }

    public void Contact(ReadOnlySpan<float> quality) => _stages?.FrontEnd.Contact(quality);

    public void Gap()
    {
        _judged = false;
        if (_stages is null)
            return;
        _stages.FrontEnd.Gap();
        _stages.Resampler.Reset();
        _stages.Filter.Reset();
        _stages.Notch.Reset();
        Array.ForEach(_stages.Guards, guard => guard.Reset());
    }

    public void OnFrame(Frame? frame)
    {
        _judged = frame is not null;
        if (frame is null)
            return;
        _stages!.Frame.Gather(frame, _stages.Map);
        Span<int> humming = MemoryMarshal.Cast<Vector<int>, int>(_stages.Humming.AsSpan());
        for (int c = 0; c < _stages.Map.Length; c++)
            humming[c] = _stages.FrontEnd.IsHumming(_stages.Map[c]) ? -1 : 0;
    }

    private sealed class Stages(SignalLayout layout, int[] map, IFrameSink sink)
    {
        public SignalLayout Layout { get; } = layout;

        public int[] Map { get; } = map;

        public FrontEnd FrontEnd { get; } = new(layout, sink);

        public Frame Frame { get; } = new(map.Length);

        public Vector<float>[] Sample { get; } = new Vector<float>[Lanes.GroupsFor(map.Length)];

        public SampleGuard[] Guards { get; } = [.. Enumerable.Range(0, Lanes.GroupsFor(map.Length)).Select(_ => new SampleGuard())];

        public Resampler Resampler { get; } = new(Lanes.GroupsFor(map.Length), layout.SampleRateHz, FrontEnd.RateHz);

        public BandPass Filter { get; } = new(Lanes.GroupsFor(map.Length), FilterOrder, LowHz, HighHz, FrontEnd.RateHz);

        public MainsNotch Notch { get; } = new(Lanes.GroupsFor(map.Length), FrontEnd.RateHz);

        public Vector<int>[] Humming { get; } = new Vector<int>[Lanes.GroupsFor(map.Length)];
    }
}
