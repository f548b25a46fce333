using Edge.Dsp.Frames;
using Edge.Dsp.Signals;

namespace Edge.Device.Headsets.Supervision;

/// <summary>Listens to one run of a driver. Once closed it is deaf, so a driver that will not stop cannot deliver twice.</summary>
internal sealed class Connection(ISignalSink output, TimeProvider time) : IHeadsetListener
{
    private const double ConnectSeconds = 90;
    private const double FirstSampleSeconds = 10;
    private const double StallSeconds = 2;

    private readonly Lock _gate = new();
    private readonly long _began = time.GetTimestamp();
    private SignalLayout? _layout;
    private LinkMeter? _meter;
    private double _deadline = ConnectSeconds;
    private double? _firstSampleAt;
    private double _lastSampleAt;
    private int? _battery;
    private bool _closed;

    /// <summary>How long samples flowed.</summary>
    public double StreamedSeconds
    {
        get
        {
            lock (_gate)
                return _lastSampleAt - _firstSampleAt ?? 0;
        }
    }

    private double Now => time.GetElapsedTime(_began).TotalSeconds;

    /// <summary>Says what did not happen in time, or null while all is well.</summary>
    public string? Overdue()
    {
        lock (_gate)
        {
            return Now < _deadline ? null
                : _firstSampleAt is not null ? "The headset stopped sending. Check that it is switched on, charged and near the box."
                : _layout is not null ? "The headset connected but sent no EEG. Switch it off and on again."
                : "Connecting to the headset took too long. Switch it off and on again.";
        }
    }

    /// <summary>Null until samples flow.</summary>
    public (LinkStatus Status, LinkStatistics Statistics)? Report()
    {
        lock (_gate)
        {
            if (_firstSampleAt is null || _closed)
                return null;
            var statistics = new LinkStatistics(_meter!.TrueRateHz, _meter.RecentLoss) { UnknownBlocks = _meter.UnknownBlocks };
            return (new LinkStatus(LinkState.Connected, _battery, _meter.Fault), statistics);
        }
    }

    public void Close()
    {
        lock (_gate)
            _closed = true;
    }

    public void Open(SignalLayout layout)
    {
        // Here an unusable layout ends one try; on the reader's thread it would end the daemon.
        FrontEnd.Require(layout);
        lock (_gate)
        {
            if (_closed)
                return;
            (_layout, _meter, _deadline) = (layout, new LinkMeter(layout), Now + FirstSampleSeconds);
            output.Open(layout);
        }
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        lock (_gate)
        {
            if (_closed || _layout is null || microvolts.IsEmpty)
                return;
            int channels = _layout.Channels.Count, lost = 0;
            for (int at = 0; at < microvolts.Length; at += channels)
                lost += microvolts.Slice(at, channels).Contains(float.NaN) ? 1 : 0;

            _lastSampleAt = Now;
            _firstSampleAt ??= _lastSampleAt;
            _deadline = _lastSampleAt + StallSeconds;
            if (Count(microvolts.Length / channels, lost))
                output.Samples(microvolts);
        }
    }

    public void Gap(double seconds)
    {
        lock (_gate)
        {
            if (!_closed && _layout is not null && Count(seconds * _layout.SampleRateHz, seconds * _layout.SampleRateHz))
                output.Gap(seconds);
        }
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        lock (_gate)
        {
            if (!_closed && _layout is not null)
                output.Contact(quality);
        }
    }

    public void Battery(int percent)
    {
        lock (_gate)
            _battery = Math.Clamp(percent, 0, 100);
    }

    public void UnknownBlock(byte tag)
    {
        lock (_gate)
            _meter?.CountUnknownBlock();
    }

    /// <returns>Whether the signal is fit to pass on.</returns>
    private bool Count(double samples, double lost)
    {
        bool wasWrong = _meter!.RateIsWrong;
        _meter.Count(Now, samples, lost);
        if (wasWrong != _meter.RateIsWrong)
            output.Gap(0);
        return !_meter.RateIsWrong;
    }
}
