using System.Numerics.Tensors;
using Edge.Dsp.Epochs;
using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Detectors;
using Edge.Inference.Learning;
using MathNet.Numerics;

namespace Edge.Inference.Drowsiness;

/// <summary>Logistic regression on the log power of six bands per channel, for each step up the scale. It needs only frames.</summary>
internal sealed class BandPowerBaseline(Parameters parameters, int channels, int classes) : ILevelClassifier
{
    private const float Penalty = 0.05f, Certain = 30;

    // Keeps training on the box to seconds, however many shifts there are.
    private const int MaxSecondsPerLevel = 4000;

    private readonly Standardiser _standardiser = Standardiser.Load(parameters, "bands", Bands.Tiling * channels);
    private readonly float[][] _steps = [.. Enumerable.Range(0, classes - 1).Select(i => parameters.Get($"above.{i}", Bands.Tiling * channels + 1))];
    private readonly float[] _row = new float[Bands.Tiling * channels];

    public static Parameters Fit(RatedSet set)
    {
        int width = Bands.Tiling * set.Channels.Count;
        (int Level, float[] Row)[] rows = [.. set.Stretches.GroupBy(stretch => stretch.Level).SelectMany(level =>
        {
            Epoch[] usable = [.. level.SelectMany(stretch => stretch.Epochs).Where(epoch => epoch.IsUsable)];
            return usable.Where((_, i) => i % (usable.Length / MaxSecondsPerLevel + 1) == 0).Select(e => (level.Key, Read(e.Frame, new float[width])));
        })];
        int drowsy = Kss.LevelOf(Kss.LowestDrowsy, set.Classes);
        var standardiser = Standardiser.Fit(new Examples(rows.Select(r => (r.Row, r.Level >= drowsy))));

        // A channel that is bad mostly on one side would teach the model that a loose electrode is a state of mind.
        for (int i = 0; i < width; i++)
        {
            if (rows.GroupBy(r => r.Level >= drowsy).Any(side => side.Count(r => float.IsNaN(r.Row[i])) > 0.4 * side.Count()))
                standardiser.Gain[i] = 0;
        }
        var fitted = new Parameters();
        standardiser.Save(fitted, "bands");
        foreach ((_, float[] row) in rows)
            Scale(standardiser, row);
        for (int step = 0; step < set.Classes - 1; step++)
        {
            var examples = new Examples(rows.Select(r => (r.Row, r.Level > step)));
            fitted.Set($"above.{step}", examples.Positive.Distinct().Count() == 2
                ? LogisticRegression.Fit(examples, Penalty)
                : [.. new float[width], examples.Positive.Contains(true) ? Certain : -Certain]);
        }
        return fitted;
    }

    // Each step gives the chance that the level lies above it, so a level has the difference between two steps.
    public void Classify(Epoch epoch, Span<float> probabilities)
    {
        Scale(_standardiser, Read(epoch.Frame, _row));
        float reached = 1;
        for (int step = 0; step < _steps.Length; step++)
        {
            float above = Math.Min(reached, (float)SpecialFunctions.Logistic(LogisticRegression.LogOdds(_steps[step], _row)));
            (probabilities[step], reached) = (reached - above, above);
        }
        probabilities[^1] = reached;
    }

    private static float[] Read(Frame frame, float[] row)
    {
        for (int i = 0; i < row.Length; i++)
            row[i] = frame.IsGood(i % frame.ChannelCount) ? frame.LogPowers[i] : float.NaN;
        return row;
    }

    // A bad channel is put midway between alert and drowsy, where it says nothing.
    private static void Scale(Standardiser standardiser, Span<float> row)
    {
        standardiser.Apply(row, row);
        foreach (ref float value in row)
            value = float.IsNaN(value) ? 0 : value;
        TensorPrimitives.Clamp<float>(row, -5, 5, row);
    }
}
