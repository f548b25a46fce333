using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Dsp.Spectra;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Unfamiliar;

/// <summary>
/// The signal passes for EEG, but is far from what this shift began with: the headset has slipped, or is on something
/// else. It looks at beta, which neither blinks nor a lapse move far. After an answer, the new signal is learned instead.
/// </summary>
internal sealed class UnfamiliarEvidence : IEvidence
{
    // In ln(power): three and a half times the amplitude, up or down.
    private const float FarRise = 2.5f;

    private const int LeastLearnedSeconds = 10, LearningSeconds = 120;

    private readonly Sight _sight;
    private readonly ChannelLevel _beta;
    private SustainedSign _far;

    public UnfamiliarEvidence(SignalLayout layout, float[] memory)
    {
        _sight = new Sight(layout.Channels);
        _beta = new ChannelLevel(layout.Channels.Count, LearningSeconds);
        if (memory.Length != 1 + _beta.SavedLength)
            return;
        _far = memory[0] != 0 ? SustainedSign.Raised : default;
        _beta.Restore(memory.AsSpan(1));
    }

    public bool Add(Frame frame)
    {
        foreach (int c in _sight.Channels(frame))
        {
            if (frame.IsGood(c))
                _beta.Add(c, frame.LogPower(Band.Beta)[c]);
        }
        return true;
    }

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        _beta.EndSecond();
        if (moment.Own.WasJustAnswered)
        {
            _far = default;
            _beta.Forget();
            return Assessment.Well;
        }
        if (moment.Signal != SignalCondition.Usable)
            return default;

        bool isFar = _beta.LearnedSeconds >= LeastLearnedSeconds && Math.Abs(_beta.Rise) > FarRise;
        if (!isFar)
            _beta.Learn(LearningSeconds);
        _far.Add(isFar);
        if (_far.IsRaised)
            return Assessment.Doubt(AlertCause.UnfamiliarSignal);
        return Assessment.Well with { IsUneasy = _far.IsStirring };
    }

    public void Save(List<float> memory)
    {
        memory.Add(_far.IsRaised ? 1 : 0);
        _beta.Save(memory);
    }
}
