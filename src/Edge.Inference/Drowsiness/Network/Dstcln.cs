using System.Numerics.Tensors;
using Edge.Dsp.Epochs;
using Edge.Inference.Learning;

namespace Edge.Inference.Drowsiness.Network;

/// <summary>The forward pass of Jeong's deep spatio-temporal convolutional bidirectional LSTM network, in fixed buffers.</summary>
internal sealed class Dstcln : ILevelClassifier
{
    private readonly NetworkShape _shape;
    private readonly ConvolutionBlock[] _blocks;
    private readonly (LstmPass Forward, LstmPass Backward)[] _lstms;
    private readonly (PackedMatrix Weights, float[] Bias)[] _dense;
    private readonly float[] _first, _second, _gates;
    private readonly int _channels;

    public Dstcln(Parameters parameters, int channels, NetworkShape shape)
    {
        (_shape, _channels) = (shape, channels);
        _blocks = [.. shape.Blocks.Select((block, i) => new ConvolutionBlock(parameters, $"blocks.{i}", block))];
        _lstms = [.. shape.Lstms.Select((layer, i) => (
            new LstmPass(parameters, $"lstms.{i}", layer.Inputs, layer.Units, backward: false),
            new LstmPass(parameters, $"lstms.{i}", layer.Inputs, layer.Units, backward: true)))];
        _dense = [.. shape.Dense.Select((layer, i) => (
            Layer.Linear(parameters.Get($"dense.{i}.weight", layer.Inputs * layer.Units), layer.Inputs), parameters.Get($"dense.{i}.bias", layer.Units)))];
        int units = shape.Lstms.Max(layer => layer.Units);
        int size = Epoch.Length * Math.Max(channels * shape.Blocks.Max(block => block.Maps), 2 * units);
        (_first, _second, _gates) = (new float[size], new float[size], new float[Epoch.Length * 4 * units]);
    }

    public void Classify(Epoch epoch, Span<float> probabilities)
    {
        ReadOnlySpan<float> logits = Logits(epoch.Waveform);
        TensorPrimitives.Subtract(logits, TensorPrimitives.Max(logits), probabilities);
        TensorPrimitives.SoftMax(probabilities, probabilities);
    }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<float> Logits(ReadOnlySpan<float> waveform)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(waveform.Length, _channels * Epoch.Length, nameof(waveform));
        (float[] values, float[] spare, int channels, int times) = (_first, _second, _channels, Epoch.Length);
        waveform.CopyTo(values);
        foreach (ConvolutionBlock block in _blocks)
            block.Apply(ref values, ref spare, ref channels, ref times);
        foreach ((LstmPass forward, LstmPass backward) in _lstms)
        {
            forward.Apply(values, times, _gates, spare);
            backward.Apply(values, times, _gates, spare);
            (values, spare) = (spare, values);
        }

        // Many to one: each direction's last state. The backward one is already in the first row.
        int units = _shape.Lstms[^1].Units;
        values.AsSpan((times - 1) * 2 * units, units).CopyTo(values);
        for (int i = 0; i < _dense.Length; i++)
        {
            if (i > 0)
                Layer.Elu(values.AsSpan(0, _shape.Dense[i].Inputs), spare);
            _dense[i].Bias.CopyTo(spare, 0);
            _dense[i].Weights.Accumulate(values, 0, 1, spare);
            (values, spare) = (spare, values);
        }
        return values.AsSpan(0, _shape.Dense[^1].Units);
    }
}
