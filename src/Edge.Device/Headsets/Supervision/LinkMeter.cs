using Edge.Dsp.Signals;

namespace Edge.Device.Headsets.Supervision;

/// <summary>Measures one connection's loss and true sample rate against the monotonic clock.</summary>
internal sealed class LinkMeter(SignalLayout layout)
{
    private const int WindowSeconds = 30;
    private const double SettlingSeconds = 4;
    private const double WorstLoss = 0.1;
    private const double RateTolerance = 0.05;
    private const string RadioRemedy = "Bring it nearer the box, and turn off the box's Wi-Fi or use a USB Bluetooth adapter.";

    // A small loss is steady once this many of the window's seconds have some. It ends at half of either figure.
    private const double SmallLoss = 0.01;
    private const int SteadySeconds = 10;

    /// <summary>Radio data comes in bursts, so signal time may lead or trail the clock by up to a stall's length.</summary>
    private const double BurstSeconds = 2.5;

    private readonly Queue<Mark> _window = new(WindowSeconds + 1);
    private Mark _first;
    private Mark _newestKept;
    private Mark _latest;
    private bool _losesSteadily;

    /// <summary>Since the connection began, counting lost samples: the speed of the headset's own clock.</summary>
    public double? TrueRateHz => _newestKept.Seconds - _first.Seconds >= SettlingSeconds ? RateSince(_first) : null;

    /// <summary>The share of recent samples that lacked a channel or never came.</summary>
    public double RecentLoss => _window.TryPeek(out var old) && _latest.Samples > old.Samples
        ? (_latest.Lost - old.Lost) / (_latest.Samples - old.Samples) : 0;

    /// <summary>At the wrong rate every frequency is wrong too, so such a signal must not be scored.</summary>
    public bool RateIsWrong { get; private set; }

    public long UnknownBlocks { get; private set; }

    public string? Fault
    {
        get
        {
            if (RateIsWrong)
            {
                return $"The headset sends {RateSince(_window.Peek()):0} samples a second instead of {layout.SampleRateHz:0}, " +
                    "so its signal is set aside. Charge it, bring it nearer the box, and check its sample-rate setting.";
            }
            bool heavy = RecentLoss > WorstLoss && TrueRateHz is not null;
            if ((heavy || _losesSteadily) && UnknownBlocks > 0)
            {
                return "The headset sends blocks that this version does not know, and EEG is lost with them. " +
                    "Upgrade attention-edge, or report it with `attention-edge headset record --packets`.";
            }
            if (heavy)
                return "Over a tenth of the headset's data is being lost. " + RadioRemedy;
            return _losesSteadily ? "A little of the headset's data is being lost all the time. " + RadioRemedy : null;
        }
    }

    public void CountUnknownBlock() => UnknownBlocks++;

    public void Count(double nowSeconds, double samples, double lost)
    {
        _latest = new Mark(nowSeconds, _latest.Samples + samples, _latest.Lost + lost);
        if (_window.Count > 0 && nowSeconds - _newestKept.Seconds < 1)
            return;
        // A connection can begin with a backlog, which says nothing of the rate.
        if (_window.Count < 2)
            _first = _latest;
        if (_window.Count > WindowSeconds)
            _window.Dequeue();
        _window.Enqueue(_newestKept = _latest);

        Mark old = _window.Peek();
        double elapsed = _latest.Seconds - old.Seconds;
        double error = Math.Abs((_latest.Samples - old.Samples) / layout.SampleRateHz - elapsed);
        // Coming back takes a closer match than leaving did, so that a rate on the limit does not chatter.
        RateIsWrong = error > RateTolerance * elapsed + (RateIsWrong ? 0 : BurstSeconds);
        double share = _losesSteadily ? 0.5 : 1;
        _losesSteadily = RecentLoss >= share * SmallLoss && SecondsWithLoss() >= share * SteadySeconds;
    }

    private int SecondsWithLoss()
    {
        int seconds = 0;
        double lostBefore = _window.Peek().Lost;
        foreach (Mark mark in _window)
        {
            if (mark.Lost > lostBefore)
                seconds++;
            lostBefore = mark.Lost;
        }
        return seconds;
    }

    // Kept marks fall at the start of a burst, so the size of a burst does not bias the rate.
    private double RateSince(Mark mark) => (_newestKept.Samples - mark.Samples) / (_newestKept.Seconds - mark.Seconds);

    private readonly record struct Mark(double Seconds, double Samples, double Lost);
}
