using Edge.Dsp.Frames;
using Edge.Dsp.Signals;

namespace Edge.Device.Headsets.Supervision;

/// <summary>Listens to one run of a driver. Once closed it is deaf, so a driver that will not stop cannot deliver twice.</summary>
internal sealed class Connection(ISignalSink output, TimeProvider time) : IHeadsetListener
{
    private const double ConnectSeconds = 90;
    private const double FirstSampleSeconds = 10;
    private const double StallSeconds = 2;

    private readonly Lock gate = new();
    private readonly long began = time.GetTimestamp();
    private SignalLayout? layout;
    private LinkMeter? meter;
    private double deadline = ConnectSeconds;
    private double? firstSampleAt;
    private double lastSampleAt;
    private int? battery;
    private bool closed;

    /// <summary>How long samples flowed.</summary>
    public double StreamedSeconds
    {
        get
        {
            lock (gate)
                return lastSampleAt - firstSampleAt ?? 0;
        }
    }

    private double Now => time.GetElapsedTime(began).TotalSeconds;

    /// <summary>Says what did not happen in time, or null while all is well.</summary>
    public string? Overdue()
    {
        lock (gate)
        {
            return Now < deadline ? null
                : firstSampleAt is not null ? "The headset stopped sending. Check that it is switched on, charged and near the box."
                : layout is not null ? "The headset connected but sent no EEG. Switch it off and on again."
                : "Connecting to the headset took too long. Switch it off and on again.";
        }
    }

    /// <summary>Null until samples flow.</summary>
    public (LinkStatus Status, LinkStatistics Statistics)? Report()
    {
        lock (gate)
        {
            return firstSampleAt is null || closed ? null
                : (new LinkStatus(LinkState.Connected, battery, meter!.Fault), new LinkStatistics(meter.TrueRateHz, meter.RecentLoss));
        }
    }

    public void Close()
    {
        lock (gate)
            closed = true;
    }

    public void Open(SignalLayout layout)
    {
        // Here an unusable layout ends one try; on the reader's thread it would end the daemon.
        FrontEnd.Require(layout);
        lock (gate)
        {
            if (closed)
                return;
            (this.layout, meter, deadline) = (layout, new LinkMeter(layout), Now + FirstSampleSeconds);
            output.Open(layout);
        }
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        lock (gate)
        {
            if (closed || layout is null || microvolts.IsEmpty)
                return;
            int channels = layout.Channels.Count, lost = 0;
            for (int at = 0; at < microvolts.Length; at += channels)
                lost += microvolts.Slice(at, channels).Contains(float.NaN) ? 1 : 0;

            lastSampleAt = Now;
            firstSampleAt ??= lastSampleAt;
            deadline = lastSampleAt + StallSeconds;
            if (Count(microvolts.Length / channels, lost))
                output.Samples(microvolts);
        }
    }

    public void Gap(double seconds)
    {
        lock (gate)
        {
            if (!closed && layout is not null && Count(seconds * layout.SampleRateHz, seconds * layout.SampleRateHz))
                output.Gap(seconds);
        }
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        lock (gate)
        {
            if (!closed && layout is not null)
                output.Contact(quality);
        }
    }

    public void Battery(int percent)
    {
        lock (gate)
            battery = Math.Clamp(percent, 0, 100);
    }

    /// <returns>Whether the signal is fit to pass on.</returns>
    private bool Count(double samples, double lost)
    {
        bool wasWrong = meter!.RateIsWrong;
        meter.Count(Now, samples, lost);
        if (wasWrong != meter.RateIsWrong)
            output.Gap(0);
        return !meter.RateIsWrong;
    }
}
