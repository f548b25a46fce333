using System.Numerics;
using Edge.Dsp.Filters;
using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Signals;

namespace Edge.Dsp.Epochs;

/// <summary>
/// Gives one epoch for each second of signal, usable or not, for export and live use alike. No usable epoch spans a
/// gap. It allocates only when the layout changes.
/// </summary>
public sealed class EpochCutter : ISignalSink
{
    // The limit keeps a blink from swamping the rest of its second.
    private const float UnitMicrovolts = 20, Limit = 5;

    private readonly WideBand _branch;
    private readonly Action<Epoch> _onEpoch;
    private Resampler? _resampler;
    private Vector<float>[] _sample = [];
    private Epoch? _epoch;
    private int _filled;

    /// <param name="channels">The channels to keep, in order; null for those of the first layout.</param>
    /// <param name="onEpoch">The epoch is only lent: use <see cref="Epoch.CopyTo"/> to hand it to another thread.</param>
    public EpochCutter(IReadOnlyList<string>? channels, Action<Epoch> onEpoch) => (_branch, _onEpoch) = (new(channels, Advance), onEpoch);

    public IReadOnlyList<string> Channels => _branch.Channels;

    /// <exception cref="InvalidDataException">The signal lacks some of the channels. It is ignored until another is opened.</exception>
    public void Open(SignalLayout layout)
    {
        _branch.Open(layout);
        int groups = Lanes.GroupsFor(Channels.Count);
        if (_epoch is null)
            (_epoch, _sample, _resampler) = (new(Channels.Count), new Vector<float>[groups], new(groups, FrontEnd.RateHz, Epoch.Length));
        _resampler!.Reset();
    }

    public void Samples(ReadOnlySpan<float> microvolts) => _branch.Samples(microvolts);

    public void Contact(ReadOnlySpan<float> quality) => _branch.Contact(quality);

    public void Gap(double seconds)
    {
        _branch.Gap();
        _resampler?.Reset();
    }

    private void Advance(Vector<float>[] sample)
    {
        _resampler!.Push(sample);
        if (!_resampler.TryPull(_sample))
            return;
        Span<float> waveform = _epoch!.Waveform, lanes = Lanes.AsFloats(_sample);
        for (int c = 0; c < Channels.Count; c++)
            waveform[c * Epoch.Length + _filled] = Math.Clamp(lanes[c] / UnitMicrovolts, -Limit, Limit);
        if (++_filled < Epoch.Length)
            return;

        _filled = 0;
        if (_branch.Frame is { } frame)
            _epoch.Take(frame);
        else
            _epoch.Frame.Faults.Fill(ChannelFault.Lost);
        for (int c = 0; c < Channels.Count; c++)
        {
            if (!_epoch.Frame.IsGood(c))
                waveform.Slice(c * Epoch.Length, Epoch.Length).Clear();
        }
        _onEpoch(_epoch);
    }
}
