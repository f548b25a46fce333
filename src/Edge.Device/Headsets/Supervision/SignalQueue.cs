using Edge.Dsp.Signals;

namespace Edge.Device.Headsets.Supervision;

/// <summary>
/// Carries a signal from a driver's thread to the reader's through two batches that swap places. It never blocks the driver
/// and never allocates. A reader that falls behind loses the backlog, as a gap: an old verdict is of no use.
/// </summary>
internal sealed class SignalQueue : ISignalSink
{
    public const double LongestBacklogSeconds = 5;

    private readonly object _gate = new();
    private readonly float[] _contact = new float[SignalLayout.MaxChannels];
    private int _contactCount;
    private SignalLayout _layout = new([], 0);
    private Batch _filling = new();
    private Batch _draining = new();

    private enum Kind
    {
        Open,
        Samples,
        Gap,
        Contact,
    }

    public void Open(SignalLayout layout)
    {
        lock (_gate)
        {
            Add(new Entry(Kind.Open, Layout: layout), []);
            _layout = layout;
            _contactCount = 0;
        }
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        lock (_gate)
        {
            int channels = _layout.Channels.Count, most = Batch.Capacity / 2 / channels * channels;
            for (int at = 0; at < microvolts.Length; at += most)
            {
                var part = microvolts.Slice(at, Math.Min(most, microvolts.Length - at));
                Add(new Entry(Kind.Samples, part.Length, part.Length / channels / _layout.SampleRateHz), part);
            }
        }
    }

    public void Gap(double seconds)
    {
        lock (_gate)
            Add(new Entry(Kind.Gap, Seconds: seconds), []);
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        lock (_gate)
        {
            Add(new Entry(Kind.Contact, quality.Length), quality);
            quality.CopyTo(_contact);
            _contactCount = quality.Length;
        }
    }

    /// <summary>Plays what has arrived into <paramref name="sink"/>. Only one thread may read.</summary>
    public void Deliver(ISignalSink sink, TimeSpan wait)
    {
        lock (_gate)
        {
            if (_filling.Entries.Count == 0)
                Monitor.Wait(_gate, wait);
            _draining.Clear();
            (_filling, _draining) = (_draining, _filling);
        }
        int at = 0;
        foreach (var entry in _draining.Entries)
        {
            var values = _draining.Values.AsSpan(at, entry.Length);
            at += entry.Length;
            switch (entry.Kind)
            {
                case Kind.Open: sink.Open(entry.Layout!); break;
                case Kind.Samples: sink.Samples(values); break;
                case Kind.Gap: sink.Gap(entry.Seconds); break;
                case Kind.Contact: sink.Contact(values); break;
            }
        }
    }

    private void Add(Entry entry, ReadOnlySpan<float> values)
    {
        if (!_filling.HasRoomFor(values.Length))
            DropBacklog();
        _filling.Add(entry, values);
        Monitor.Pulse(_gate);
    }

    private void DropBacklog()
    {
        var (opened, seconds) = (false, 0.0);
        foreach (var entry in _filling.Entries)
            (opened, seconds) = (opened || entry.Kind == Kind.Open, seconds + entry.Seconds);
        _filling.Clear();
        if (opened)
            _filling.Add(new Entry(Kind.Open, Layout: _layout), []);
        _filling.Add(new Entry(Kind.Gap, Seconds: seconds), []);
        if (_contactCount > 0)
            _filling.Add(new Entry(Kind.Contact, _contactCount), _contact.AsSpan(0, _contactCount));
    }

    private readonly record struct Entry(Kind Kind, int Length = 0, double Seconds = 0, SignalLayout? Layout = null);

    private sealed class Batch
    {
        public const int Capacity = 1 << 16;

        private int _used;
        private double _sampleSeconds;

        public List<Entry> Entries { get; } = new(256);

        public float[] Values { get; } = new float[Capacity];

        public bool HasRoomFor(int values) =>
            Entries.Count < Entries.Capacity && _used + values <= Capacity && _sampleSeconds < LongestBacklogSeconds;

        public void Add(Entry entry, ReadOnlySpan<float> values)
        {
            values.CopyTo(Values.AsSpan(_used));
            _used += values.Length;
            if (entry.Kind == Kind.Samples)
                _sampleSeconds += entry.Seconds;
            if (entry.Kind == Kind.Samples && Entries is [.., { Kind: Kind.Samples } last])
                Entries[^1] = new Entry(Kind.Samples, last.Length + entry.Length, last.Seconds + entry.Seconds);
            else
                Entries.Add(entry);
        }

        public void Clear()
        {
            Entries.Clear();
            (_used, _sampleSeconds) = (0, 0);
        }
    }
}
