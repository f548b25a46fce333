using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using MathNet.Numerics;

namespace Edge.Inference.Evidence.Personal;

/// <summary>The operator's own model of inattention, at its own threshold, for as long as it fits today's signal.</summary>
internal sealed class ModelEvidence : IEvidence
{
    // How far the threshold rises for an operator who keeps answering promptly.
    private const float ReluctantLogOdds = 2;

    // A model that has rejected this much usable signal, and has yet to give a verdict, does not fit the electrodes.
    private const int RejectedFramesToSetAside = 20 * Frame.RateHz;

    // A float cannot hold a probability much nearer to 0 or 1.
    private const double LargestLogOdds = 15;

    // The memory is whether it was lapsed, the mark of the model, and then what answers have taught.
    private const int FitAt = 2;

    private static readonly ModelReading Weaker = new(ModelFit.ReCentred, "the signal level is much lower than when the model was trained");
    private static readonly ModelReading Stronger = new(ModelFit.ReCentred, "the signal level is much higher than when the model was trained");
    private static readonly ModelReading ReCentred = new(ModelFit.ReCentred, "it called too often, and each call was answered at once");
    private static readonly ModelReading SetAside = new(ModelFit.SetAside, "it kept calling an operator who answered at once; calibrate again");
    private static readonly ModelReading Unreadable = new(ModelFit.SetAside, "its electrodes are bad, or far noisier than when it was trained");

    private readonly IScorer _scorer;
    private readonly VerdictBasis _basis;
    private readonly GainCorrection? _gain;
    private readonly AnsweredFit _fit;
    private readonly Frame _frame;
    private readonly int[] _channels;
    private readonly float _enter, _leave, _start, _mark;
    private readonly bool _hasRhythm;
    private VerdictWindow _window;
    private bool? _isLapsed;
    private bool _rhythmIsWatching, _hasFitted;
    private int _rejectedFrames;

    /// <exception cref="InvalidDataException">The model does not suit the layout.</exception>
    public ModelEvidence(Model model, bool ignoresSkill, AlertPolicy policy, SignalLayout layout, float[] memory)
    {
        _scorer = model.CreateScorer(layout.Channels);
        _basis = ignoresSkill ? VerdictBasis.Personal : _scorer.Basis;
        _gain = SignalLevels.Of(model) is { } levels ? new GainCorrection(levels) : null;
        _hasRhythm = policy.WatchesRhythm;
        _fit = new AnsweredFit(maySetAside: _hasRhythm);
        _frame = new Frame(layout.Channels.Count, _scorer.NeedsSpectrum);
        _channels = [.. model.Channels.Except(model.UnusedChannels).Select(name => Electrodes.IndexOf(layout.Channels, name))];

        float siteEnter = LogOdds(policy.EnterProbability);
        float? ownEnter = policy.OverridesThreshold ? null : CallThreshold.Of(model)?.LogOdds;
        _enter = ownEnter ?? siteEnter;
        _leave = _enter - siteEnter + LogOdds(policy.LeaveProbability);

        // A first verdict is taken midway, unless that would break a budget of calls.
        _start = ownEnter ?? (_enter + _leave) / 2;

        // What answers taught about one model says nothing of the next.
        _mark = model.Parameters[ModelScorer.CalibrationName][0];
        _isLapsed = ScorerEvidence.WasLapsed(memory) ? true : null;
        if (memory.Length == FitAt + AnsweredFit.SavedLength && memory[1] == _mark)
            _fit.Restore(memory.AsSpan(FitAt));
    }

    public bool NeedsSpectrum => _scorer.NeedsSpectrum;

    public void Gap()
    {
        _scorer.Gap();
        _window = default;
    }

    public bool Add(Frame frame)
    {
        _frame.CopyFrom(frame);
        bool wasCorrected = _gain?.LogGain != 0;
        _gain?.Apply(_frame, _channels);
        if (wasCorrected != (_gain?.LogGain != 0))
            Gap();
        bool usable = _scorer.Add(_frame);
        _window.Add(usable);
        _hasFitted |= _window.Obstacle is null;
        _rejectedFrames += frame.IsUsable && !usable && !_hasFitted ? 1 : 0;

        // A model that does not fit takes ordinary signal for muscle, and must not blind the detectors that do fit.
        if (_hasRhythm && (_rhythmIsWatching || !_hasFitted || _fit.Fit == ModelFit.SetAside))
            return true;
        _frame.Faults.CopyTo(frame.Faults);
        return usable;
    }

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        _rhythmIsWatching = readings.WatchesRhythm && readings.Baseline is not null;
        _fit.Learn(moment.Own);
        readings.Basis = _basis;
        readings.Model = Reading();
        readings.Probability = moment.Signal == SignalCondition.Usable && _window.Obstacle is null ? _scorer.Probability() : null;
        bool isSetAside = readings.Model?.Fit == ModelFit.SetAside;
        if (!isSetAside)
            readings.WarmUpSecondsLeft = null;

        if (readings.Probability is float.NaN)
            readings.Probability = null;

        // A model without skill calls nobody, so nobody could answer it. Its word gives way to the rhythm's.
        if (isSetAside || (_basis == VerdictBasis.Unskilled && _rhythmIsWatching))
            return Assessment.Well;
        if (readings.Probability is not { } probability)
            return default;
        return Decide(LogOdds(probability), moment.Own.Reluctance) with { IsWithheld = _basis == VerdictBasis.Unskilled };
    }

    public void Save(List<float> memory)
    {
        memory.Add(_isLapsed == true ? 1 : 0);
        memory.Add(_mark);
        _fit.Save(memory);
    }

    private static float LogOdds(double probability) => (float)Math.Clamp(SpecialFunctions.Logit(probability), -LargestLogOdds, LargestLogOdds);

    // Entering and leaving use different thresholds, so nothing chatters.
    private Assessment Decide(float logOdds, float reluctance)
    {
        _fit.Add(logOdds - _enter);
        float threshold = _isLapsed switch
        {
            true => _leave,
            false => _enter,
            null => _start,
        };
        _isLapsed = logOdds >= threshold + Math.Max(_fit.Shift, ReluctantLogOdds * reluctance);
        return _isLapsed == true ? Assessment.Lapse(AlertCause.Inattention) with { Adapts = true } : Assessment.Awake;
    }

    private ModelReading? Reading() => (_fit.Fit, _gain?.LogGain) switch
    {
        (ModelFit.SetAside, _) => SetAside,
        _ when _hasRhythm && !_hasFitted && _rejectedFrames >= RejectedFramesToSetAside => Unreadable,
        (_, < 0) => Weaker,
        (_, > 0) => Stronger,
        (ModelFit.ReCentred, _) => ReCentred,
        _ => null,
    };
}
