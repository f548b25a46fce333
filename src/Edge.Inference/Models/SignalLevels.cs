using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Detectors;
using Edge.Inference.Learning;

namespace Edge.Inference.Models;

/// <summary>How strong the signal was in training: each band's mean log power over the channels, in each class.</summary>
internal sealed record SignalLevels(float[] Attentive, float[] Inattentive)
{
    private const string ParameterName = "levels";

    /// <summary>Null for a model that was trained without them.</summary>
    /// <exception cref="InvalidDataException">The model's own are damaged.</exception>
    public static SignalLevels? Of(Model model)
    {
        if (model.Parameters.ContainsKey(ParameterName))
        {
            float[] saved = new Parameters(model.Parameters).Get(ParameterName, 2 * Bands.BelowMuscle);
            return new(saved[..Bands.BelowMuscle], saved[Bands.BelowMuscle..]);
        }
        return null;
    }

    public static SignalLevels Fit(IReadOnlyList<FrameRun> runs)
    {
        float[] Means(bool inattentive) => [.. Enumerable.Range(0, Bands.BelowMuscle).Select(band =>
            runs.Where(run => run.Inattentive == inattentive).SelectMany(run => run.Frames).Average(frame => MeanLogPower(frame, (Band)band)))];
        return new(Means(inattentive: false), Means(inattentive: true));
    }

    /// <summary>Over the good channels, of which there must be one.</summary>
    public static float MeanLogPower(Frame frame, Band band)
    {
        ReadOnlySpan<float> logPowers = frame.LogPower(band);
        float sum = 0;
        for (int c = 0; c < logPowers.Length; c++)
            sum += frame.IsGood(c) ? logPowers[c] : 0;
        return sum / frame.GoodCount;
    }

    public void Save(Parameters to) => to.Set(ParameterName, [.. Attentive, .. Inattentive]);
}
