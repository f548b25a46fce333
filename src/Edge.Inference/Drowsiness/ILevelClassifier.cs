using Edge.Dsp.Epochs;

namespace Edge.Inference.Drowsiness;

internal interface ILevelClassifier
{
    /// <summary>Gives the probability of each level for a usable epoch, without allocating.</summary>
    void Classify(Epoch epoch, Span<float> probabilities);
}
