using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Eyes;

/// <summary>
/// Notices shut eyes whose closing was not seen. Since the last blink, it adds up the blinks that this operator would
/// have made, and how far alpha has stood above its level with open eyes (a CUSUM). Either alone is weak.
/// </summary>
internal sealed class MissedBlinks(IReadOnlyList<string> channels)
{
    // With no change in alpha, the limit is six missed blinks. With no blinks to miss, it is about 20 s of plain alpha.
    private const float Limit = 18, MissedBlinkWeight = 3, AllowanceEachSecond = 0.05f, LargestAlphaRise = 1;

    // The limit grows by this share for an operator who keeps answering promptly.
    private const float ReluctantShare = 0.5f;

    // In blinks a second. Faster blinking comes in flurries, and slower means that the electrodes hardly see them.
    private const float FastestRate = 0.3f, SlowestVisibleRate = 0.01f;

    // What is usual is learned at the start, and afterwards only just after a blink, when the eyes are known to be open.
    private const int LeastSeconds = 20, FirstAlphaSeconds = 60, AlphaMemorySeconds = 300, AlphaSecondsAfterBlink = 5;
    private const int RateMemorySeconds = 120, RateSecondsAfterBlink = 20;

    // Once raised, it takes an answer or about three blinks within ten seconds. Shut lids twitch now and then.
    private const float BlinksToClear = 2.2f, RecentBlinksDecay = 0.93f;

    private const int OwnSavedLength = 4;

    private readonly Sight _sight = new(channels);
    private readonly ChannelLevel _alpha = new(channels.Count, AlphaMemorySeconds);
    private float _sum, _blinksASecond, _recentBlinks;
    private int _rateSeconds, _secondsSinceBlink;

    public bool IsRaised { get; private set; }

    public int SavedLength => OwnSavedLength + _alpha.SavedLength;

    public void Add(Frame frame)
    {
        foreach (int c in _sight.Channels(frame))
        {
            if (frame.IsGood(c))
                _alpha.Add(c, frame.LogPower(Band.Alpha)[c] - frame.LogPower(Band.LowBeta)[c]);
        }
    }

    /// <param name="blinks">Quick blinks in this second.</param>
    /// <param name="isSeen">Whether a blink would have shown.</param>
    /// <param name="reluctance">From 0 to 1.</param>
    public void EndSecond(int blinks, bool isSeen, float reluctance)
    {
        _alpha.EndSecond();
        if (!isSeen || float.IsNaN(_alpha.Value))
            return;
        _secondsSinceBlink = blinks > 0 ? 0 : _secondsSinceBlink + 1;
        _recentBlinks = _recentBlinks * RecentBlinksDecay + blinks;
        if (IsRaised)
        {
            IsRaised = _recentBlinks < BlinksToClear;
            return;
        }

        float rise = float.IsNaN(_alpha.Rise) ? 0 : Math.Clamp(_alpha.Rise, -LargestAlphaRise, LargestAlphaRise);
        Learn(blinks);
        float missed = MissedBlinkWeight * Math.Min(_blinksASecond, FastestRate);
        _sum = blinks > 0 || _rateSeconds < LeastSeconds ? 0 : Math.Max(0, _sum + rise + missed - AllowanceEachSecond);
        if (_sum <= Limit * (1 + ReluctantShare * reluctance))
            return;
        IsRaised = true;
        _sum = 0;
        _recentBlinks = 0;
    }

    /// <summary>The operator is there, and so blinks less than was thought, until further blinks show otherwise.</summary>
    public void Answered()
    {
        if (IsRaised)
            _blinksASecond /= 2;
        IsRaised = false;
        _sum = 0;
    }

    public void Save(List<float> memory)
    {
        memory.AddRange(IsRaised ? 1 : 0, _sum, _blinksASecond, _rateSeconds);
        _alpha.Save(memory);
    }

    public void Restore(ReadOnlySpan<float> saved)
    {
        IsRaised = saved[0] != 0;
        _sum = saved[1];
        _blinksASecond = saved[2];
        _rateSeconds = (int)saved[3];
        _alpha.Restore(saved[OwnSavedLength..]);
    }

    private void Learn(int blinks)
    {
        bool followsAlways = _secondsSinceBlink < AlphaSecondsAfterBlink || _blinksASecond < SlowestVisibleRate;
        _alpha.Learn(followsAlways ? int.MaxValue : FirstAlphaSeconds);
        if (_rateSeconds >= RateMemorySeconds && _secondsSinceBlink >= RateSecondsAfterBlink)
            return;
        _rateSeconds = Math.Min(_rateSeconds + 1, RateMemorySeconds);
        _blinksASecond += (blinks - _blinksASecond) / _rateSeconds;
    }
}
