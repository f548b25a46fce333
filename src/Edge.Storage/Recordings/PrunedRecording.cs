using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Containers;
using Edge.Storage.Text;

namespace Edge.Storage.Recordings;

/// <summary>A recording without its unused inputs. A board writes zeros for those, and they would outvote the electrodes that are worn.</summary>
internal sealed class PrunedRecording : IRecording, ISignalSink
{
    private readonly RecordingSource _source;
    private readonly int[] _kept;
    private float[] _buffer = [];
    private ISignalSink? _sink;

    private PrunedRecording(IRecording whole, int[] kept, RecordingSource source)
    {
        Whole = whole;
        _kept = kept;
        _source = source;
        Layout = new([.. kept.Select(channel => whole.Layout.Channels[channel])], whole.Layout.SampleRateHz);
    }

    /// <summary>With every channel. Read either it or this.</summary>
    public IRecording Whole { get; }

    public string Format => Whole.Format;

    public SignalLayout Layout { get; }

    public double Progress => Whole.Progress;

    /// <param name="recording">Newly opened. It is returned as it is when every channel is in use, or none.</param>
    /// <param name="probe">The same file opened again. It is read until every channel has shown life, which is usually at once.</param>
    /// <param name="source">Where to warn.</param>
    public static IRecording Of(IRecording recording, IRecording probe, RecordingSource source)
    {
        var life = new SignsOfLife(probe.Layout.Channels.Count);
        while (life.IsAlive.Contains(false) && probe.Read(life))
        {
        }
        int[] kept = [.. Enumerable.Range(0, life.IsAlive.Length).Where(channel => !life.IsZero(channel))];
        return !life.IsAlive.Contains(true) || kept.Length == life.IsAlive.Length ? recording : new PrunedRecording(recording, kept, source);
    }

    /// <summary>The reader of the file's own format.</summary>
    public static IRecording Unwrap(IRecording recording) => (recording as PrunedRecording)?.Whole ?? recording;

    public bool Read(ISignalSink sink)
    {
        if (_sink is null)
            _source.Warn($"a channel that is zero throughout is unused, and is left out: {Quoting.List([.. Whole.Layout.Channels.Except(Layout.Channels)])}.");
        _sink = sink;
        return Whole.Read(this);
    }

    public void Dispose() => Whole.Dispose();

    void ISignalSink.Open(SignalLayout layout) => _sink!.Open(Layout);

    void ISignalSink.Samples(ReadOnlySpan<float> microvolts) => _sink!.Samples(Pick(microvolts));

    void ISignalSink.Gap(double seconds) => _sink!.Gap(seconds);

    void ISignalSink.Contact(ReadOnlySpan<float> quality) => _sink!.Contact(Pick(quality));

    private ReadOnlySpan<float> Pick(ReadOnlySpan<float> interleaved)
    {
        if (_buffer.Length < interleaved.Length)
            _buffer = new float[interleaved.Length];
        int used = 0;
        for (int start = 0; start < interleaved.Length; start += Whole.Layout.Channels.Count)
        {
            foreach (int channel in _kept)
                _buffer[used++] = interleaved[start + channel];
        }
        return _buffer.AsSpan(0, used);
    }

    private sealed class SignsOfLife(int channels) : ISignalSink
    {
        // The scale of an EDF can turn a stored zero into a small constant.
        private const float LargestZeroMicrovolts = 0.25f;

        private readonly float[] _first = [.. Enumerable.Repeat(float.NaN, channels)];

        public bool[] IsAlive { get; } = new bool[channels];

        public bool IsZero(int channel) => !IsAlive[channel] && !float.IsNaN(_first[channel]);

        public void Samples(ReadOnlySpan<float> microvolts)
        {
            for (int at = 0; at < microvolts.Length; at++)
            {
                int channel = at % channels;
                float value = microvolts[at];
                if (float.IsNaN(_first[channel]))
                    _first[channel] = value;
                IsAlive[channel] |= !float.IsNaN(value) && (value != _first[channel] || Math.Abs(value) > LargestZeroMicrovolts);
            }
        }

        public void Open(SignalLayout layout)
        {
        }

        public void Gap(double seconds)
        {
        }

        public void Contact(ReadOnlySpan<float> quality)
        {
        }
    }
}
