using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.NoCalibration;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Rhythm;

/// <summary>Alpha or theta has risen above the shift's baseline.</summary>
internal sealed class RhythmEvidence : IEvidence
{
    private readonly NoCalibrationScorer _scorer;
    private readonly ScorerEvidence _verdicts;
    private float[]? _baseline;

    public RhythmEvidence(AlertPolicy policy, SignalLayout layout, float[] memory)
    {
        _scorer = new NoCalibrationScorer(layout.Channels.Count, memory.Length > 0 ? memory[1..] : null);
        _verdicts = new ScorerEvidence(_scorer, policy, ScorerEvidence.WasLapsed(memory));
    }

    /// <summary>The memory of a shift of which only the baseline was kept.</summary>
    public static List<float> MemoryOf(float[] baseline) => [0, .. baseline];

    public void Gap() => _verdicts.Gap();

    public bool Add(Frame frame) => _verdicts.Add(frame);

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        readings.Baseline = Baseline();
        return _verdicts.Assess(moment, ref readings);
    }

    public void Save(List<float> memory)
    {
        _verdicts.Save(memory);
        memory.AddRange(Baseline().AsSpan());
    }

    // It allocates once a shift, when the baseline has just been learned.
    private float[]? Baseline() => _baseline ??= _scorer.HasBaseline ? _scorer.SaveBaseline() : null;
}
