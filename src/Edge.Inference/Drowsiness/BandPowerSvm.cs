using Edge.Dsp.Epochs;
using Edge.Dsp.Spectra;
using Edge.Inference.Detectors.Svm;
using Edge.Inference.Learning;
using MathNet.Numerics;

namespace Edge.Inference.Drowsiness;

/// <summary>
/// The PSD-SVM that Jeong et al. compare their network with, for two classes. The paper gives no settings, so these are LIBSVM's
/// defaults. Its output is not a calibrated probability, so it serves only as a comparison.
/// </summary>
internal sealed class BandPowerSvm : ILevelClassifier
{
    private const float Cost = 1;

    // The kernel matrix is held whole.
    private const int MaxSecondsPerLevel = 2000;

    private readonly BandPowerRows _rows;
    private readonly RbfMachine _machine;

    public BandPowerSvm(Parameters parameters, int channels)
    {
        int width = Bands.Tiling * channels, vectors = parameters.CountRows("svm.vectors", width, 2 * MaxSecondsPerLevel);
        _rows = new BandPowerRows(parameters, channels);
        _machine = new(
            parameters.Get("svm.vectors", vectors * width), parameters.Get("svm.coefficients", vectors), parameters.Get("svm.bias", 1)[0], 1f / width);
    }

    /// <exception cref="InvalidDataException">There are five classes, or too little to train on.</exception>
    public static DrowsinessModel Train(string operatorId, RatedSet set)
    {
        if (set.Classes != 2)
            throw new InvalidDataException("the SVM has two classes only. Leave out --classes.");
        set.RequireBothSides();
        var fitted = new Parameters();
        var examples = new Examples(BandPowerRows.Fit(set, MaxSecondsPerLevel, fitted).Select(row => (row.Row, row.Level > 0)));
        var machine = RbfMachine.Fit(examples, Cost, 1f / examples.Width);
        fitted.Set("svm.vectors", machine.Vectors);
        fitted.Set("svm.coefficients", machine.Coefficients);
        fitted.Set("svm.bias", machine.Bias);
        return new(operatorId, DrowsinessMethod.Svm, set.Classes, set.Channels, set.Simulated, new(default), fitted.Arrays);
    }

    public void Classify(Epoch epoch, Span<float> probabilities)
    {
        probabilities[1] = (float)SpecialFunctions.Logistic(_machine.Decide(_rows.Of(epoch)));
        probabilities[0] = 1 - probabilities[1];
    }
}
