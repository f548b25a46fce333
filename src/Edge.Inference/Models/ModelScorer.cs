using System.Numerics.Tensors;
using Edge.Dsp.Frames;
using Edge.Inference.Detectors;
using Edge.Inference.Learning;
using Edge.Inference.Scoring;
using MathNet.Numerics;

namespace Edge.Inference.Models;

/// <summary>Runs a model on a source: picks its channels, averages the detector's evidence over the window, and calibrates it.</summary>
internal sealed class ModelScorer : IScorer
{
    public const string CeilingsName = "muscle.ceilings", CalibrationName = "calibration";

    private readonly int[] _sourceChannels;
    private readonly Frame _frame;
    private readonly MuscleGuard _guard;
    private readonly IDetector _detector;
    private readonly float[] _calibration, _evidence, _mean;
    private readonly bool[] _present = new bool[VerdictWindow.Frames];
    private int _next;

    public ModelScorer(Model model, int[] sourceChannels)
    {
        var parameters = new Parameters(model.Parameters);
        _sourceChannels = sourceChannels;
        _frame = new Frame(sourceChannels.Length, model.Detector.NeedsSpectrum);
        _guard = new MuscleGuard(parameters.Get(CeilingsName, sourceChannels.Length));
        _detector = model.Detector.Create(parameters, new DetectorShape(sourceChannels.Length, model.Below20Hz));
        _calibration = parameters.Get(CalibrationName, 2);
        _evidence = new float[VerdictWindow.Frames * _detector.Width];
        _mean = new float[_detector.Width];
        Basis = model.Skill.IsSkilled ? VerdictBasis.Personal : VerdictBasis.Unskilled;
    }

    public VerdictBasis Basis { get; }

    public bool NeedsSpectrum => _frame.HasSpectrum;

    public void Gap()
    {
        _detector.Reset();
        Array.Clear(_present);
        _next = 0;
    }

    public bool Add(Frame frame)
    {
        bool usable = frame.IsUsable;
        _frame.Gather(frame, _sourceChannels);
        _guard.Mark(_frame);
        for (int c = 0; c < _sourceChannels.Length; c++)
            frame.Faults[_sourceChannels[c]] = _frame.Faults[c];

        _present[_next] = usable &= _frame.IsUsable;
        if (usable)
            _detector.Observe(_frame, _evidence.AsSpan(_next * _mean.Length, _mean.Length));
        _next = (_next + 1) % VerdictWindow.Frames;
        return usable;
    }

    public float? Probability()
    {
        Array.Clear(_mean);
        for (int f = 0; f < VerdictWindow.Frames; f++)
        {
            for (int i = 0; _present[f] && i < _mean.Length; i++)
                _mean[i] += _evidence[f * _mean.Length + i];
        }
        TensorPrimitives.Divide(_mean, _present.AsSpan().Count(true), _mean);
        return (float)SpecialFunctions.Logistic(_calibration[0] * _detector.Score(_mean) + _calibration[1]);
    }
}
