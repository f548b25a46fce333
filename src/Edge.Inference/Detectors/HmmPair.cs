using Edge.Dsp.Features;
using Edge.Inference.Learning;
using Edge.Inference.Markov;
using Edge.Inference.Training;

namespace Edge.Inference.Detectors;

/// <summary>PCA, then one HMM for each class, and their log likelihood ratio (Park et al. 2021, 3.3; Choi et al. 2014, 3.3).</summary>
internal sealed class HmmPair
{
    private const int Components = 10;

    private readonly Pca _pca;
    private readonly ForwardFilter _attentive, _inattentive;
    private readonly float[] _scores;

    public HmmPair(Parameters parameters, int width)
    {
        int components = Math.Min(Components, width);
        _pca = new Pca(parameters.Get("pca.mean", width), parameters.Get("pca.axes", components * width));
        _attentive = new ForwardFilter(GaussianHmm.Load(parameters, "attentive", components));
        _inattentive = new ForwardFilter(GaussianHmm.Load(parameters, "inattentive", components));
        _scores = new float[components];
    }

    public static void Fit(IReadOnlyList<FeatureRun> runs, double ridge, TrainingOptions options, Parameters into)
    {
        Examples examples = runs.Pooled();
        var pca = Pca.Fit(examples.Rows, examples.Weights, Components);
        into.Set("pca.mean", pca.Mean);
        into.Set("pca.axes", pca.Axes);
        foreach (IGrouping<bool, FeatureRun> side in runs.GroupBy(run => run.Inattentive))
        {
            float[][][] sequences = [.. side.Select(run => run.Rows.Select(pca.Project).ToArray())];
            HmmTraining.Fit(sequences, options.States, ridge, options.SegmentalKMeans).Save(into, side.Key ? "inattentive" : "attentive");
        }
    }

    public void Reset()
    {
        _attentive.Reset();
        _inattentive.Reset();
    }

    /// <summary>This row's term of the ratio. The terms of a window sum to its log likelihood ratio, given what came before.</summary>
    public float Step(ReadOnlySpan<float> row)
    {
        _pca.Project(row, _scores);
        return (float)(_inattentive.Step(_scores) - _attentive.Step(_scores));
    }
}
