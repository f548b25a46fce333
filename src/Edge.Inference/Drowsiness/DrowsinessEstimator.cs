using System.Numerics.Tensors;
using Edge.Dsp.Epochs;
using Edge.Inference.Drowsiness.Network;
using Edge.Inference.Learning;

namespace Edge.Inference.Drowsiness;

/// <summary>What one epoch says.</summary>
/// <param name="Level">The likeliest level, from 0.</param>
/// <param name="Rating">The expected KSS rating, taking each level at its middle.</param>
/// <param name="FromSeven">The probability of KSS 7 or more.</param>
/// <param name="FromEight">The evidence for KSS 8 or more. The level that holds both 7 and 8 counts for 0.7 of its probability.</param>
public readonly record struct DrowsinessEstimate(int Level, float Rating, float FromSeven, float FromEight);

/// <summary>Runs a model on epochs without allocating. It owns its buffers: use it from any one thread at a time.</summary>
public sealed class DrowsinessEstimator
{
    private const float StraddlingWeight = 0.7f;

    private readonly ILevelClassifier _classifier;
    private readonly float[] _probabilities;
    private readonly int _channels;

    /// <exception cref="InvalidDataException">The model's parameters do not fit together.</exception>
    public DrowsinessEstimator(DrowsinessModel model)
    {
        if (model.Classes is not (2 or 5))
            throw new InvalidDataException($"it has {model.Classes} classes, and must have 2 or 5.");
        var parameters = new Parameters(model.Parameters);
        (_channels, _probabilities) = (model.Channels.Count, new float[model.Classes]);
        _classifier = model.Method switch
        {
            DrowsinessMethod.Baseline => new BandPowerBaseline(parameters, _channels, model.Classes),
            DrowsinessMethod.Svm => new BandPowerSvm(parameters, _channels),
            _ => new Dstcln(parameters, _channels, new NetworkShape(_channels, model.Classes, model.Method == DrowsinessMethod.Narrow)),
        };
    }

    /// <summary>Takes an epoch cut with the model's channels. Null when its signal is bad.</summary>
    public DrowsinessEstimate? Estimate(Epoch epoch)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(epoch.Frame.ChannelCount, _channels, nameof(epoch));
        if (!epoch.IsUsable)
            return null;
        _classifier.Classify(epoch, _probabilities);
        float rating = 0, fromSeven = 0, fromEight = 0;
        for (int level = 0; level < _probabilities.Length; level++)
        {
            (int from, int to) = Kss.RatingsOf(level, _probabilities.Length);
            rating += _probabilities[level] * (from + to) / 2;
            fromSeven += from >= Kss.LowestDrowsy ? _probabilities[level] : 0;
            fromEight += _probabilities[level] * (from > Kss.LowestDrowsy ? 1 : from == Kss.LowestDrowsy ? StraddlingWeight : 0);
        }
        return float.IsFinite(rating) ? new(TensorPrimitives.IndexOfMax<float>(_probabilities), rating, fromSeven, fromEight) : null;
    }
}
