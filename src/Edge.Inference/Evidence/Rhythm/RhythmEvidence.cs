using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.NoCalibration;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Rhythm;

/// <summary>Alpha or theta has risen above the shift's baseline. It also measures fatigue, even where a site has turned its calls off.</summary>
internal sealed class RhythmEvidence : IEvidence
{
    // Bursts and fatigue are measured from this far below a doubted baseline. More would call all day on a mere change of fit.
    private const float DoubtedBaselineRise = 0.5f;

    // The memory is the rule, fatigue, and then the baseline.
    private const int BaselineAt = RhythmRule.SavedLength + FatigueMeter.WindowSeconds;

    private readonly bool _calls;
    private readonly Sight _sight;
    private readonly NoCalibrationScorer _scorer;
    private readonly EarlierShifts _earlier;
    private readonly RhythmRule _rule;
    private readonly AlphaBursts _bursts = new();
    private readonly FatigueMeter _fatigue = new();
    private readonly Frame _copy;
    private readonly float[] _roomForBaseline;
    private float[]? _baseline;
    private int? _closures;

    public RhythmEvidence(AlertPolicy policy, SignalLayout layout, OperatorProfile profile, float[] memory)
    {
        _calls = policy.WatchesRhythm;
        _sight = new Sight(layout.Channels);
        _copy = new Frame(layout.Channels.Count);
        _earlier = new EarlierShifts(layout.Channels, profile);
        _roomForBaseline = new float[Baseline.SavedLength(layout.Channels.Count, Baseline.MaxWindows)];
        _rule = new RhythmRule(policy);
        _scorer = new NoCalibrationScorer(layout.Channels.Count, memory.Length > BaselineAt ? memory[BaselineAt..] : null);
        if (!_scorer.HasBaseline)
            return;
        _rule.Restore(memory);
        _fatigue.Restore(memory.AsSpan(RhythmRule.SavedLength));
        AdoptBaseline();
    }

    /// <summary>The memory of a shift of which only the baseline was kept.</summary>
    public static List<float> MemoryOf(float[] baseline) => [.. new float[BaselineAt], .. baseline];

    public void Gap()
    {
        _scorer.Gap();
        _bursts.Gap();
    }

    public bool Add(Frame frame)
    {
        if (_calls)
            return Measure(frame);

        // The scorer marks the channels that it rejects, and must then have no say.
        _copy.CopyFrom(frame);
        Measure(_copy);
        return true;
    }

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        // Someone who does not answer a sound may be dozing, and must not become the measure of being awake.
        if (moment.IsAnswerLate)
            _scorer.Baseline.StartOver();
        if (_baseline is null && _scorer.HasBaseline && AdoptBaseline())
            _rule.Ask();
        if (moment.Own.WasJustAnswered)
            _rule.Answered(wasAdvisory: moment.Own.RestSecondsLeft > 0);
        float alphaRise = _bursts.Rise;
        ReadFatigue(alphaRise, moment.Signal, ref readings);
        readings.Baseline = _baseline;
        if (!_calls)
            return default;

        readings.WatchesRhythm = true;
        readings.Basis = VerdictBasis.NoCalibration;
        if (!_scorer.HasBaseline)
            readings.WarmUpSecondsLeft = _scorer.Baseline.SecondsLeft;
        if (moment.Signal != SignalCondition.Usable || _scorer.Probability() is not { } probability)
            return default;
        if (!float.IsFinite(probability))
            return Assessment.Blind;
        readings.Probability = probability;
        return _rule.Decide(probability, alphaRise, readings.Eyes, moment.Own.Reluctance);
    }

    public void Save(List<float> memory)
    {
        if (_baseline is null)
            return;
        _rule.Save(memory);
        _fatigue.Save(memory);
        memory.AddRange(_baseline.AsSpan());
    }

    private bool Measure(Frame frame)
    {
        // A baseline of the forehead alone could never see a lapse.
        if (!_scorer.HasBaseline)
            return !_sight.IsBlind(frame) && _scorer.Add(frame);
        return _scorer.Add(frame) & _bursts.Add(frame, _sight, _scorer.Baseline);
    }

    private void ReadFatigue(float alphaRise, SignalCondition signal, ref Readings readings)
    {
        bool hasClosure = readings.Eyes?.Closures > _closures;
        _closures = readings.Eyes?.Closures;
        if (_baseline is null)
            return;
        if (signal >= SignalCondition.WarmingUp && !float.IsNaN(alphaRise))
            _fatigue.Add(alphaRise, hasClosure);
        readings.Fatigue = _fatigue.Reading;
    }

    /// <returns>Whether the earlier shifts cast doubt on it.</returns>
    private bool AdoptBaseline()
    {
        _baseline = _roomForBaseline;
        _scorer.Baseline.SaveTo(_baseline);
        bool isDoubted = _earlier.Doubts(_baseline);
        _bursts.Zero = AlphaBursts.MedianOf(_scorer.Baseline) - (isDoubted ? DoubtedBaselineRise : 0);
        return isDoubted;
    }
}
