using Edge.Dsp.Epochs;
using Edge.Inference.Learning;
using Edge.Inference.Reaction.Regressors;

namespace Edge.Inference.Reaction;

/// <summary>Predicts reaction time from the latest signal, without allocating.</summary>
public sealed class ReactionPredictor
{
    private readonly TrialScaling _scaling;
    private readonly Regression _regression;
    private readonly float[] _row;

    /// <exception cref="InvalidDataException">The model's parameters do not fit together.</exception>
    public ReactionPredictor(ReactionModel model)
    {
        var parameters = new Parameters(model.Parameters);
        _row = new float[model.Channels.Count * CueFeatures.PerChannel];
        _scaling = TrialScaling.Load(parameters, _row.Length);
        _regression = Regression.Load(parameters, model.Method is ReactionMethod.Lasso or ReactionMethod.LassoLars, _row.Length);
    }

    /// <summary>The operator's median in training.</summary>
    public float UsualMs => _scaling.MedianMs;

    /// <summary>Takes a window built with the model's channels. Null when the signal is bad, or most of what the model reads is.</summary>
    public float? PredictMs(CueWindow window)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(window.FeatureCount, _row.Length, nameof(window));
        if (!window.TryRead(_row))
            return null;
        int missing = 0;
        foreach (int column in _regression.Columns)
            missing += float.IsNaN(_row[column]) ? 1 : 0;
        return missing * 2 > _regression.Columns.Length ? null : _scaling.Milliseconds(_regression.Predict(_scaling.Row(_row, _row)));
    }
}
