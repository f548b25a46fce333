namespace Edge.Inference.Scoring;

/// <summary>
/// One measure of the signal, second by second, against what is usual. Each channel has its own usual value, so an
/// electrode that drops out moves nothing.
/// </summary>
/// <param name="channels">How many the headset has.</param>
/// <param name="memorySeconds">The usual value is the mean of the seconds learned, and follows about this many.</param>
internal sealed class ChannelLevel(int channels, int memorySeconds)
{
    private readonly Channel[] _channels = new Channel[channels];

    /// <summary>How many seconds the best known channel has learned, up to its memory.</summary>
    public int LearnedSeconds { get; private set; }

    /// <summary>This second's mean over the channels; NaN when none was added.</summary>
    public float Value { get; private set; } = float.NaN;

    /// <summary>How far that lies above the usual; NaN when that is not known.</summary>
    public float Rise { get; private set; } = float.NaN;

    /// <summary>How many numbers <see cref="Save"/> appends.</summary>
    public int SavedLength => 2 * _channels.Length;

    public void Add(int channel, float value)
    {
        _channels[channel].Sum += value;
        _channels[channel].Count++;
    }

    public void EndSecond()
    {
        float values = 0, rises = 0;
        int seen = 0, known = 0;
        foreach (ref Channel channel in _channels.AsSpan())
        {
            channel.Latest = channel.Count > 0 ? channel.Sum / channel.Count : float.NaN;
            channel.Sum = 0;
            channel.Count = 0;
            if (float.IsNaN(channel.Latest))
                continue;
            values += channel.Latest;
            seen++;
            if (channel.Learned == 0)
                continue;
            rises += channel.Latest - channel.Usual;
            known++;
        }
        Value = values / seen;
        Rise = rises / known;
    }

    /// <summary>Takes the second that has just ended as usual, on each channel that has so far learned fewer than <paramref name="upToSeconds"/>.</summary>
    public void Learn(int upToSeconds = int.MaxValue)
    {
        foreach (ref Channel channel in _channels.AsSpan())
        {
            if (float.IsNaN(channel.Latest) || channel.Learned >= upToSeconds)
                continue;
            channel.Learned = Math.Min(channel.Learned + 1, memorySeconds);
            channel.Usual += (channel.Latest - channel.Usual) / channel.Learned;
            LearnedSeconds = Math.Max(LearnedSeconds, channel.Learned);
        }
    }

    public void Forget()
    {
        Array.Clear(_channels);
        LearnedSeconds = 0;
    }

    public void Save(List<float> memory)
    {
        foreach (Channel channel in _channels)
        {
            memory.Add(channel.Usual);
            memory.Add(channel.Learned);
        }
    }

    public void Restore(ReadOnlySpan<float> saved)
    {
        for (int c = 0; c < _channels.Length; c++)
        {
            _channels[c].Usual = saved[2 * c];
            _channels[c].Learned = (int)saved[2 * c + 1];
            LearnedSeconds = Math.Max(LearnedSeconds, _channels[c].Learned);
        }
    }

    private struct Channel
    {
        public float Sum, Latest, Usual;
        public int Count, Learned;
    }
}
