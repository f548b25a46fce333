using Edge.Dsp.Frames;
using Edge.Dsp.Signals;

namespace Edge.Dsp.Eyes;

/// <summary>
/// Finds blinks and closures. Closing the lids gives a pulse, and opening them a pulse of the other sign. In a blink the
/// second follows at once; in a closure it is half a second or more away. It allocates nothing once built.
/// </summary>
internal sealed class EyeTracker
{
    /// <summary>How many numbers <see cref="Save"/> appends.</summary>
    public const int SavedLength = 5;

    private const int Rate = SlowWaveform.RateHz;

    // A pulse must reach this, half of the operator's usual blink, and three times the median of the background.
    private const float LeastMicrovolts = 35, UsualBlinkShare = 0.5f, BackgroundMultiple = 3, BackgroundStep = 1.01f;

    // The swing back that marks an opening, as a share of the closing. A Muse's own high-pass makes any pulse swing back by up to 0.25.
    private const float HeadbandOpeningShare = 0.35f, ForeheadOpeningShare = 0.2f;

    // The filter rings after an opening. What follows must nearly match it, as it fades, to be a new closing.
    private const float ReboundShare = 0.8f, ReboundDecay = 0.95f;

    // From the peak of the closing. The filters make the opening show a sample early.
    private const int ClosureSamples = Rate / 2 - 1, QuickBlinkSamples = Rate / 5;

    // A closing that is clear: the size of a blink and not of a knock, slower than a glance, and not the way back from a look upwards.
    private const float LeastClearMicrovolts = 75, MostClearMicrovolts = 400, ClearUsualBlinkShare = 0.6f, LeastClearSeconds = 0.088f, LookUpShare = 0.25f;
    private const int LookUpSamples = Rate * 5 / 8;

    // An opening up to this share of its own closing is no look upwards. Eyes often shut straight after a blink.
    private const float OwnOpeningShare = 0.6f;

    // The usual blink follows about this many, and no one of them may count for more than double.
    private const int UsualBlinks = 16;
    private const float LargestFirstBlinkMicrovolts = 150;

    private readonly EyelidSignal _signal;
    private readonly float _openingShare;
    private readonly float[] _recent = new float[LookUpSamples];
    private Lids _lids;
    private Closing _closing;
    private float _background = 3, _rebound, _usualBlink, _ownOpening;
    private int _nextRecent;

    public EyeTracker(Montage montage)
    {
        _signal = new EyelidSignal(montage);
        _openingShare = montage.IsReferencedToForehead ? HeadbandOpeningShare : ForeheadOpeningShare;
    }

    private enum Lids
    {
        Open,
        Closing,
        Shut,
    }

    public int Blinks { get; private set; }

    /// <summary>Those that opened again within 0.2 s. Eyes that roll behind shut lids give slower pulses.</summary>
    public int QuickBlinks { get; private set; }

    /// <summary>Closings that stayed shut for half a second or more. None is also a blink.</summary>
    public int Closures { get; private set; }

    /// <summary>How long the eyes have been shut since a clear closing; 0 when they are not.</summary>
    public float ShutSeconds => _lids == Lids.Shut ? (float)_closing.SamplesSincePeak / Rate : 0;

    /// <summary>Whether an electrode that sees the eyes was good in the last frame.</summary>
    public bool CanSee { get; private set; }

    /// <summary>Takes a frame straight from the front end.</summary>
    public void Add(Frame frame)
    {
        int good = _signal.GoodElectrodes(frame);
        CanSee = good > 0;
        if (!CanSee || frame.Slow is not { } slow)
        {
            Gap();
            return;
        }
        for (int i = 0; i < slow.Count; i++)
            Step(_signal.Microvolts(frame, slow.Microvolts[(i * slow.Stride)..]));

        // One side alone cannot tell the lids from a knock on its electrode.
        _closing.IsDoubtful |= _lids == Lids.Closing && good < _signal.Electrodes;
    }

    /// <summary>A closing that is not yet decided is dropped. Eyes that were shut stay shut until they are seen to open.</summary>
    public void Gap()
    {
        if (_lids == Lids.Closing)
            _lids = Lids.Open;
    }

    public void Save(List<float> memory) =>
        memory.AddRange(Blinks, Closures, _usualBlink, _closing.Peak, _lids == Lids.Shut ? _closing.SamplesSincePeak : 0);

    public void Restore(ReadOnlySpan<float> saved)
    {
        Blinks = (int)saved[0];
        Closures = (int)saved[1];
        _usualBlink = saved[2];
        _closing = new Closing { Peak = saved[3], SamplesSincePeak = (int)saved[4] };
        _lids = _closing.SamplesSincePeak > 0 ? Lids.Shut : Lids.Open;
    }

    private void Step(float microvolts)
    {
        _background = Math.Max(1, Math.Abs(microvolts) > _background ? _background * BackgroundStep : _background / BackgroundStep);
        _rebound = Math.Max(Math.Max(1, _rebound * ReboundDecay), -microvolts);
        _ownOpening = microvolts < 0 ? _ownOpening : 0;
        _recent[_nextRecent] = microvolts + _ownOpening;
        _nextRecent = (_nextRecent + 1) % LookUpSamples;
        _closing.SamplesSincePeak += _lids == Lids.Open ? 0 : 1;

        if (_lids == Lids.Closing)
            FollowClosing(microvolts);
        else if (StartsClosing(microvolts))
            StartClosing(microvolts);
        else if (_lids == Lids.Shut && -microvolts > Math.Max(LeastMicrovolts, _openingShare * _closing.Peak))
            Reopen();
    }

    private void Reopen()
    {
        _lids = Lids.Open;
        _ownOpening = OwnOpeningShare * _closing.Peak;
        Array.Clear(_recent);
    }

    // Lids that close again must have opened, even if that was too slow to see.
    private bool StartsClosing(float microvolts) =>
        microvolts > LeastMicrovolts
        && microvolts > UsualBlinkShare * _usualBlink
        && microvolts > BackgroundMultiple * _background
        && microvolts > ReboundShare * _rebound
        && (_lids == Lids.Open || microvolts > UsualBlinkShare * Math.Min(_closing.Peak, LargestFirstBlinkMicrovolts));

    private void StartClosing(float microvolts)
    {
        float lookUp = 0;
        foreach (float past in _recent)
            lookUp = Math.Max(lookUp, -past);
        _closing = new Closing { Peak = microvolts, Area = microvolts, LookUp = lookUp };
        _lids = Lids.Closing;
    }

    private void FollowClosing(float microvolts)
    {
        if (microvolts > _closing.Peak)
        {
            _closing.Peak = microvolts;
            _closing.SamplesSincePeak = 0;
        }
        _closing.PulseIsOver |= microvolts <= 0;
        _closing.Area += _closing.PulseIsOver ? 0 : microvolts;

        if (-microvolts > _openingShare * _closing.Peak)
        {
            CountBlink();
            Reopen();
        }
        else if (_closing.SamplesSincePeak >= ClosureSamples)
        {
            bool clear = ClosingIsClear();
            Closures += clear ? 1 : 0;
            _lids = clear ? Lids.Shut : Lids.Open;
        }
    }

    private void CountBlink()
    {
        Blinks++;
        QuickBlinks += _closing.SamplesSincePeak <= QuickBlinkSamples ? 1 : 0;
        float largest = Blinks == 1 ? LargestFirstBlinkMicrovolts : 2 * _usualBlink;
        _usualBlink += (Math.Min(_closing.Peak, largest) - _usualBlink) / Math.Min(Blinks, UsualBlinks);
    }

    private bool ClosingIsClear() =>
        !_closing.IsDoubtful
        && _closing.Peak is > LeastClearMicrovolts and < MostClearMicrovolts
        && _closing.Peak > ClearUsualBlinkShare * _usualBlink
        && _closing.Area / Rate > LeastClearSeconds * _closing.Peak
        && _closing.LookUp < LookUpShare * _closing.Peak;

    private struct Closing
    {
        public float Peak, Area, LookUp;
        public int SamplesSincePeak;
        public bool PulseIsOver, IsDoubtful;
    }
}
