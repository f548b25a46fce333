using Edge.Dsp.Epochs;
using Edge.Dsp.Spectra;
using Edge.Inference.Learning;
using MathNet.Numerics;

namespace Edge.Inference.Drowsiness;

/// <summary>Logistic regression on the log power of six bands per channel, for each step up the scale. It needs only frames.</summary>
internal sealed class BandPowerBaseline(Parameters parameters, int channels, int classes) : ILevelClassifier
{
    private const float Penalty = 0.05f, Certain = 30;

    // Keeps training on the box to seconds, however many shifts there are.
    private const int MaxSecondsPerLevel = 4000;

    private readonly BandPowerRows _rows = new(parameters, channels);
    private readonly float[][] _steps = [.. Enumerable.Range(0, classes - 1).Select(i => parameters.Get($"above.{i}", Bands.Tiling * channels + 1))];

    public static Parameters Fit(RatedSet set)
    {
        var fitted = new Parameters();
        (int Level, float[] Row)[] rows = BandPowerRows.Fit(set, MaxSecondsPerLevel, fitted);
        for (int step = 0; step < set.Classes - 1; step++)
        {
            var examples = new Examples(rows.Select(r => (r.Row, r.Level > step)));
            fitted.Set($"above.{step}", examples.Positive.Distinct().Count() == 2
                ? LogisticRegression.Fit(examples, Penalty)
                : [.. new float[examples.Width], examples.Positive.Contains(true) ? Certain : -Certain]);
        }
        return fitted;
    }

    // Each step gives the chance that the level lies above it, so a level has the difference between two steps.
    public void Classify(Epoch epoch, Span<float> probabilities)
    {
        float[] row = _rows.Of(epoch);
        float reached = 1;
        for (int step = 0; step < _steps.Length; step++)
        {
            float above = Math.Min(reached, (float)SpecialFunctions.Logistic(LogisticRegression.LogOdds(_steps[step], row)));
            (probabilities[step], reached) = (reached - above, above);
        }
        probabilities[^1] = reached;
    }
}
